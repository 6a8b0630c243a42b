kind: test
spec:
  cases:
    - name: a file is loaded and archived
      given:
        files:
          monday.csv@inbox: {from: samples/orders.csv}
      expect:
        tables:
          orders@db: |
            id,amount
            1,178.25
            2,92.45
            3,26.85
        files:
          monday.csv@inbox: {exists: false}
          archive/orders/monday.csv@data-home: {from: samples/orders.csv}

    - name: a broken file is parked whole
      given:
        files:
          monday.csv@inbox: {from: samples/orders.csv}
          tuesday.csv@inbox: {from: samples/broken.csv}
      expect:
        parked:
          - {name: tuesday.csv, reason: line 3}
        tables:
          orders@db: {count: 3}
