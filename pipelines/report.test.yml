kind: test
spec:
  cases:
    - name: the page sums up the orders
      given:
        tables:
          orders@db: |
            customer,amount
            Hartley & Sons,10.25
            Hartley & Sons,4.50
            Mei Tanaka,7.10
      expect:
        files:
          reports/orders.html@data-home:
            contains: ["3 orders, for 21.85 in all.", "<td>Hartley &amp; Sons</td>"]

    - name: there is no page until there are orders
      expect:
        files:
          reports/orders.html@data-home: {exists: false}
