# promtool test rules alerts-test.yml
# Each case has a series that must alert, and one that comes close and must not. A sample a minute, unless it says.
rule_files: [alerts.yml]
evaluation_interval: 1m

tests:
  - name: a failure is told at once, holds while the next run is tried, and ends after a success
    interval: 1m
    input_series:
      - {series: 'sluice_pipeline_state{instance="a", pipeline="orders", state="failed"}', values: 0 1 0 0 1 0x10}
      - {series: 'sluice_pipeline_state{instance="a", pipeline="fine", state="running"}', values: 1x15}
    alert_rule_test:
      - alertname: SluicePipelineFailed
        eval_time: 3m
        exp_alerts:
          - exp_labels: {severity: critical, instance: a, pipeline: orders, state: failed}
            exp_annotations:
              summary: The pipeline orders failed.
              description: >-
                `sluice status` on a gives the reason. Put it right, then `sluice start` a stream or `sluice trigger` a
                batch.
      - {alertname: SluicePipelineFailed, eval_time: 12m}

  - name: a state alerts only when it lasts
    interval: 1m
    input_series:
      - {series: 'sluice_pipeline_state{pipeline="outage", state="waiting"}', values: 1x730}
      - {series: 'sluice_pipeline_state{pipeline="blip", state="waiting"}', values: 0x720 1x10}
      - {series: 'sluice_pipeline_state{pipeline="broken", state="invalid"}', values: 1x730}
      - {series: 'sluice_pipeline_state{pipeline="being-edited", state="invalid"}', values: 0x722 1x8}
      - {series: 'sluice_pipeline_problems{pipeline="broken"}', values: 2x730}
      - {series: 'sluice_pipeline_problems{pipeline="badly-edited"}', values: 1x730}
      - {series: 'sluice_pipeline_state{pipeline="badly-edited", state="invalid"}', values: 0x730}
      - {series: 'sluice_pipeline_state{pipeline="forgotten", state="stopped"}', values: 1x730}
      - {series: 'sluice_pipeline_state{pipeline="paused", state="stopped"}', values: 0x60 1x670}
    promql_expr_test:
      - expr: &firing count by (alertname, pipeline) (ALERTS{alertstate="firing", pipeline!=""})
        eval_time: 725m
        exp_samples:
          - {labels: '{alertname="SluicePipelineWaiting", pipeline="outage"}', value: 1}
          - {labels: '{alertname="SluicePipelineInvalid", pipeline="broken"}', value: 1}
          - {labels: '{alertname="SluiceEditRefused", pipeline="badly-edited"}', value: 1}
          - {labels: '{alertname="SluicePipelineLeftStopped", pipeline="forgotten"}', value: 1}

  - name: parked inputs alert until they are dealt with, and a count that is not known does not
    interval: 1m
    input_series:
      - {series: 'sluice_parking_size{pipeline="orders"}', values: 3x10 0x5}
      - {series: 'sluice_parking_size{pipeline="unknown"}', values: NaN NaN NaN NaN NaN NaN NaN NaN}
    alert_rule_test:
      - alertname: SluiceInputsParked
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: warning, pipeline: orders}
            exp_annotations:
              summary: The parking of orders holds 3.
              description: >-
                These inputs are not loaded. `sluice parked list --pipeline orders`, or the console, gives the reasons.
                Mend and replay them, or discard them.
      - {alertname: SluiceInputsParked, eval_time: 12m}

  - name: new discards and a growing backlog alert, and old discards, a restart and a draining backlog do not
    interval: 1m
    input_series:
      - {series: 'sluice_pipeline_discarded_total{pipeline="lossy"}', values: 0x35 2x10}
      - {series: 'sluice_pipeline_discarded_total{pipeline="restarted"}', values: 7x35 0x10}
      - {series: 'sluice_pipeline_backlog{pipeline="behind"}', values: 100+10x45}
      - {series: 'sluice_pipeline_backlog{pipeline="draining"}', values: 5000-10x45}
      - {series: 'sluice_pipeline_backlog{pipeline="small"}', values: 0+1x45}
    promql_expr_test:
      - expr: *firing
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="SluiceInputsDiscarded", pipeline="lossy"}', value: 1}
          - {labels: '{alertname="SluiceBacklogGrowing", pipeline="behind"}', value: 1}

  - name: a day with no success alerts, counted from the start where there was none, unless the pipeline has ended
    interval: 5m
    input_series:
      - {series: 'process_start_time_seconds{instance="a"}', values: 1x330}
      - {series: 'process_start_time_seconds{instance="new"}', values: 90000x330}
      - {series: 'sluice_pipeline_last_success_timestamp_seconds{instance="a", pipeline="late"}', values: 60x330}
      - {series: 'sluice_pipeline_state{instance="a", pipeline="late", state="idle"}', values: 1x330}
      - {series: 'sluice_pipeline_last_success_timestamp_seconds{instance="a", pipeline="never"}', values: 0x330}
      - {series: 'sluice_pipeline_state{instance="a", pipeline="never", state="running"}', values: 1x330}
      - {series: 'sluice_pipeline_last_success_timestamp_seconds{instance="a", pipeline="busy"}', values: 1+300x330}
      - {series: 'sluice_pipeline_state{instance="a", pipeline="busy", state="running"}', values: 1x330}
      - {series: 'sluice_pipeline_last_success_timestamp_seconds{instance="a", pipeline="once"}', values: 60x330}
      - {series: 'sluice_pipeline_state{instance="a", pipeline="once", state="completed"}', values: 1x330}
      - {series: 'sluice_pipeline_state{instance="a", pipeline="once", state="running"}', values: 0x330}
      - {series: 'sluice_pipeline_last_success_timestamp_seconds{instance="new", pipeline="young"}', values: 0x330}
      - {series: 'sluice_pipeline_state{instance="new", pipeline="young", state="running"}', values: 1x330}
    promql_expr_test:
      - {expr: *firing, eval_time: 25h}
      - expr: *firing
        eval_time: 27h
        exp_samples:
          - {labels: '{alertname="SluiceNoRecentSuccess", pipeline="late"}', value: 1}
          - {labels: '{alertname="SluiceNoRecentSuccess", pipeline="never"}', value: 1}

  - name: trouble of the process alerts, and a restart, a peak or another job does not
    interval: 1m
    input_series:
      - {series: 'up{job="sluice", instance="ill"}', values: 1x10 0x10}
      - {series: 'up{job="sluice", instance="well"}', values: 1x18 0 0}
      - {series: 'up{job="other", instance="other"}', values: 0x20}
      - {series: 'process_start_time_seconds{job="sluice", instance="ill"}', values: 1 2 3 4x17}
      - {series: 'process_start_time_seconds{job="sluice", instance="well"}', values: 1 2x19}
      - {series: 'sluice_pool_waiting_threads{instance="ill", connection="db"}', values: 2x20}
      - {series: 'sluice_pool_waiting_threads{instance="well", connection="db"}', values: 0x15 2x5}
      - {series: 'jvm_gc_live_data_size_bytes{job="sluice", instance="ill"}', values: 95x20}
      - {series: 'jvm_gc_max_data_size_bytes{job="sluice", instance="ill"}', values: 100x20}
      - {series: 'jvm_gc_live_data_size_bytes{job="sluice", instance="well"}', values: 95x20}
      - {series: 'jvm_gc_max_data_size_bytes{job="sluice", instance="well"}', values: 0x20}
      - {series: 'process_files_open_files{job="sluice", instance="ill"}', values: 900x20}
      - {series: 'process_files_max_files{job="sluice", instance="ill"}', values: 1024x20}
      - {series: 'process_files_open_files{job="sluice", instance="well"}', values: 100x20}
      - {series: 'process_files_max_files{job="sluice", instance="well"}', values: 1024x20}
    promql_expr_test:
      - expr: count by (alertname, instance) (ALERTS{alertstate="firing"})
        eval_time: 20m
        exp_samples:
          - {labels: '{alertname="SluiceDown", instance="ill"}', value: 1}
          - {labels: '{alertname="SluiceRestarting", instance="ill"}', value: 1}
          - {labels: '{alertname="SluicePoolExhausted", instance="ill"}', value: 1}
          - {labels: '{alertname="SluiceHeapNearlyFull", instance="ill"}', value: 1}
          - {labels: '{alertname="SluiceOpenFilesNearLimit", instance="ill"}', value: 1}

  - name: a job of another name is noticed
    interval: 1m
    input_series:
      - {series: 'up{job="etl", instance="a"}', values: 1x15}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 12m
        exp_samples:
          - {labels: '{alertname="SluiceNotScraped"}', value: 1}
