kind: pipeline
spec:
  steps:
    - {operation: select, arguments: {data-selector: "*.csv", on-success: drop}}
    - {operation: transfer, arguments: {target-data-uri: warm@sqlite}}
    - {operation: transfer, arguments: {target-data-uri: warm@h2}}
    - {operation: transfer, arguments: {target-data-uri: "${input_logical_name}.csv@out"}}
    - {operation: print, arguments: {format: jsonl}}
    - {operation: print}
