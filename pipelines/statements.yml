kind: pipeline
spec:
  comment: >
    Mails each customer their balance, through the connection smtp. Start a mail catcher such as Mailpit on
    localhost:1025, and try it with ./sluice run pipelines/statements.yml
  arguments:
    schedule: manual
  steps:
    - operation: select
      arguments:
        data-selector: samples/customers/balances.csv
    - name: write
      operation: template
      arguments:
        target-kind: enriched-inputs
        template-inline:
          media-type: html
          content: <p>Dear ${name},</p><p>Your balance is <b>${balance}</b>.</p>
    - name: send
      operation: sendmail
      arguments:
        granularity: record
        from: Accounts <accounts@example.org>
        to: ${record_email}
        subject: Statement for ${record_name}
