# The launcher runs pipeline.yml once in a copy of this folder, to learn which classes a command loads.
kind: sluice
spec:
  data-home: home
  connections:
    out: {uri: out}
    sqlite: {uri: "jdbc:sqlite:sqlite.db"}
    h2: {uri: "jdbc:h2:h2"}
