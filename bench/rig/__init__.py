"""What the workloads stand on: data, servers, Sluice and its peers, and the timing of them."""
