kind: pipeline
spec:
  comment: >
    Grows one JSON tree from the rows of a price list, and writes it to var/catalogue.json.
    Try it with ./sluice run pipelines/catalogue.yml
  arguments:
    schedule: manual
  steps:
    - operation: select
      arguments:
        data-selector: samples/catalogue/products.csv
    - operation: template
      arguments:
        target-data-uri: catalogue.json@data-home
        template-inline:
          media-type: json
          content: |
            {
              "departments": [
                {"name": "${department}", "products": [{"code": "${code}", "name": "${product}", "price": ${price}}]}
              ]
            }
