"""A function for each workload. The first line of its comment is its help."""
