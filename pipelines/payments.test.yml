kind: test
spec:
  cases:
    - name: a large sum is announced
      given:
        files:
          payments/january.csv@inbox: {from: samples/payments/january.csv}
      expect:
        notified:
          - 3 payments came in, for 1510.70 in all.

    - name: a sum below the threshold is not
      values:
        alert: {above: 2000}
      given:
        files:
          payments/january.csv@inbox: {from: samples/payments/january.csv}
      expect:
        notified: []
        files:
          archive/payments/**@data-home: {from: samples/payments/january.csv}
