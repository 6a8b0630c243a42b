kind: pipeline
spec:
  comment: >
    Drops the two sample files, one of them broken, into the inbox of orders.yml. The service runs a batch
    pipeline with no schedule only once, so a restart does not drop them again. Delete this file when you have your own.
  steps:
    - operation: select
      arguments:
        data-selector: samples/*.csv
    - operation: transfer
      arguments:
        target-data-uri: "@inbox"
        target-operation: keep
