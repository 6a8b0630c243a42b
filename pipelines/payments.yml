kind: pipeline
spec:
  comment: >
    Adds up the payments that are dropped into var/inbox/payments, a window at a time, and says so in the log when
    a window's sum is large. To try it, copy samples/payments/january.csv there.
  arguments:
    window-interval: 5s
    on-error-action: park
  values:
    alert: {above: 1000}
  steps:
    - operation: select
      arguments:
        data-selector: payments/*.csv@inbox
        processing-type: stream
        on-success: archive
    - name: paid
      operation: aggregate
      arguments:
        aggregations:
          - {name: total, op: sum, column: amount}
          - {name: payments, op: count}
    - operation: notify
      when: paid.total > alert.above
      arguments:
        message: "{{ paid.payments }} payments came in, for {{ paid.total }} in all."
