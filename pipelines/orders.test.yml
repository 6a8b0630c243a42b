kind: test
spec:
  cases:
    - name: a file is loaded and archived
      given:
        files:
          orders-1.csv@inbox: {from: samples/orders-1.csv}
      expect:
        tables:
          orders@db: {from: samples/orders-1.csv}
        files:
          "*@inbox": {exists: false}
          archive/orders/orders-1.csv@data-home: {from: samples/orders-1.csv}

    - name: a broken file is parked, and leaves no row behind
      given:
        tables:
          orders@db: {from: samples/orders-1.csv}
        files:
          orders-2.csv@inbox: {from: samples/orders-2-broken.csv}
      expect:
        parked:
          - {name: orders-2.csv, reason: line 3}
        tables:
          orders@db: {count: 5}
