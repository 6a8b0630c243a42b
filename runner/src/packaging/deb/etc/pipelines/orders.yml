kind: pipeline
spec:
  comment: >
    An example to edit or delete; an upgrade does not bring it back. It loads the CSV files of /var/lib/sluice/inbox
    into the table orders and archives them, and parks those that cannot be loaded.
  arguments: {on-error-action: park}
  steps:
    - name: take
      operation: select
      arguments: {data-selector: "*.csv@inbox", processing-type: stream, on-success: archive}
    - name: load
      operation: transfer
      arguments: {target-data-uri: orders@db}
