kind: test
spec:
  cases:
    - name: a code keeps its leading zero, and a quote is escaped
      expect:
        files:
          catalogue.json@data-home:
            contains: ['"Timber"', '"0870"', '"Brass hinge, 3\""']
