# Relative paths start from this file's folder. docs/configuration.md says what else it can hold.
kind: sluice
spec:
  pipelines: ../pipelines
  data-home: ../var
  listen: ${SLUICE_LISTEN:-127.0.0.1:8710}
  token: ${SLUICE_TOKEN:-}
  connections:
    inbox:
      uri: ../var/inbox
      comment: Drop files here.
    db:
      uri: jdbc:h2:../var/db;DATABASE_TO_LOWER=TRUE
      comment: The embedded database. Other commands can read it while the service runs.
    smtp:
      uri: ${SLUICE_SMTP:-smtp://localhost:1025}
      comment: A mail catcher on this machine. Nothing is sent until you run pipelines/statements.yml.
