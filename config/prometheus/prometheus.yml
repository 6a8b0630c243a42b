# A whole configuration for a Prometheus beside Sluice. Copy the last two keys into one that you already have.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  # The rules about the process look for this job name.
  - job_name: sluice
    static_configs:
      - targets: ["127.0.0.1:8710"]
