kind: pipeline
spec:
  comment: >
    Loads each CSV file that is dropped into var/inbox into the table orders, and moves it to var/archive.
    A file that cannot be loaded leaves no row behind, and moves to var/parking with the reason.
  arguments:
    on-error-action: park
  steps:
    - name: take
      operation: select
      arguments:
        data-selector: "*.csv@inbox"
        processing-type: stream
        on-success: archive
    - name: load
      operation: transfer
      arguments:
        target-data-uri: orders@db
