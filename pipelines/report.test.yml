kind: test
spec:
  cases:
    - name: the page sums up the orders
      given:
        tables:
          orders@db: |
            customer,amount
            Nuts & Bolts,10.25
            Nuts & Bolts,4.50
            Dock Works,7.10
      expect:
        files:
          reports/orders.html@data-home:
            contains: ["3 orders, for 21.85 in all.", "<td>Nuts &amp; Bolts</td>"]

    - name: there is no page until there are orders
      expect:
        files:
          reports/orders.html@data-home: {exists: false}
