kind: pipeline
spec:
  comment: >
    Each morning, writes a page about the table that orders.yml fills to var/reports/orders.html.
    To see it now: sluice run pipelines/report.yml
  arguments:
    schedule: 0 6 * * *
  values:
    report: {title: Orders, top: 10}
  steps:
    - operation: select
      arguments:
        data-selector: orders@db
    - name: totals
      operation: aggregate
      arguments:
        aggregations:
          - {name: orders, op: count}
          - {name: amount, op: sum, column: amount}
    - name: customers
      operation: sql
      when: totals.status == "completed"
      arguments:
        query: >
          select customer, count(*) as orders, sum(amount) as amount
          from input group by customer order by amount desc limit {{ report.top }}
    - operation: render
      when: totals.status == "completed"
      arguments:
        template-glob: templates/**/*.html
        render: orders.html
        output: reports/orders.html@data-home
