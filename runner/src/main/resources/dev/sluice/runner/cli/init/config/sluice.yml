# Relative paths start from this file's folder.
kind: sluice
spec:
  pipelines: ../pipelines
  data-home: ../var
  listen: ${SLUICE_LISTEN:-127.0.0.1:8710}
  connections:
    inbox:
      uri: ../var/inbox
      comment: Drop files here.
    db:
      uri: jdbc:h2:../var/db;DATABASE_TO_LOWER=TRUE
      comment: An embedded database.
    # To load a database of your own, declare it like this, and write @warehouse in a pipeline.
    # warehouse:
    #   uri: jdbc:postgresql://localhost/warehouse
    #   user: loader
    #   password: ${WAREHOUSE_PASSWORD}
