kind: test
spec:
  cases:
    - name: a sample is dropped unless the inbox has its namesake
      given:
        files:
          orders-2-broken.csv@inbox: mended
      expect:
        files:
          orders-1.csv@inbox: {from: samples/orders-1.csv}
          orders-2-broken.csv@inbox: mended
