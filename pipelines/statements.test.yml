kind: test
spec:
  cases:
    - name: each customer gets their own balance
      expect:
        mails:
          - to: ada@example.org
            contains: [Dear Ada Hartley &amp; Sons, <b>120.50</b>]
          - to: zoe@example.org
            subject: Statement for Zoë Marchand
