# The service's configuration: see /usr/share/doc/sluice/manual/configuration.md.
# After a change: sudo sluice check && sudo systemctl restart sluice
kind: sluice
spec:
  pipelines: pipelines
  data-home: /var/lib/sluice
  listen: 127.0.0.1:8710
  # Made at installation. It keeps this machine's other users out of the console and the API.
  token: ${file:token}
  connections:
    # A folder outside /var/lib/sluice must be opened to the service first: see manual/install.md.
    inbox:
      uri: /var/lib/sluice/inbox
      comment: Drop files here.
    db:
      uri: jdbc:h2:/var/lib/sluice/db;DATABASE_TO_LOWER=TRUE
      comment: The embedded database.
