# yaml-language-server: $schema=pipeline.schema.json
kind: pipeline
spec:
  comment: Loads each CSV file that is dropped into the inbox, or parks it with the reason.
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
