kind: test
spec:
  cases:
    - name: each customer gets their own balance
      expect:
        mails:
          - to: bolts@example.org
            contains: [Dear Nuts &amp; Bolts, <b>120.50</b>]
          - to: port@example.org
            subject: Statement for Crêperie du Port
