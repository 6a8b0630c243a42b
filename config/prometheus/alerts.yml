# Alert rules for Sluice. After a change: promtool test rules alerts-test.yml
groups:
  - name: sluice-pipelines
    rules:
      # Looks back, since a scheduled pipeline that keeps failing is "running" in between.
      - alert: SluicePipelineFailed
        expr: max_over_time(sluice_pipeline_state{state="failed"}[5m]) == 1
        labels: {severity: critical}
        annotations:
          summary: The pipeline {{ $labels.pipeline }} failed.
          description: >-
            `sluice status` on {{ $labels.instance }} gives the reason. Put it right, then `sluice start` a stream or
            `sluice trigger` a batch.

      - alert: SluicePipelineWaiting
        expr: sluice_pipeline_state{state="waiting"} == 1
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: The pipeline {{ $labels.pipeline }} has waited for over 10 minutes.
          description: >-
            A database, server or disk is unavailable. `sluice status` on {{ $labels.instance }} gives the cause.
            The pipeline keeps its inputs, and tries again by itself.

      - alert: SluicePipelineInvalid
        expr: sluice_pipeline_state{state="invalid"} == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: The pipeline {{ $labels.pipeline }} cannot run.
          description: >-
            `sluice check` on {{ $labels.instance }} gives each problem with its line. The pipeline starts once its
            file is mended.

      - alert: SluiceEditRefused
        expr: sluice_pipeline_problems > 0 unless ignoring (state) sluice_pipeline_state{state="invalid"} == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: An edit of {{ $labels.pipeline }} has mistakes, so its earlier version goes on.
          description: >-
            `sluice check` on {{ $labels.instance }} gives each problem with its line. Mend them before the service
            restarts, since the earlier version ends with it.

      - alert: SluicePipelineLeftStopped
        expr: sluice_pipeline_state{state="stopped"} == 1
        for: 12h
        labels: {severity: info}
        annotations:
          summary: The pipeline {{ $labels.pipeline }} has been stopped for over 12 hours.
          description: It stays so, over restarts too, until `sluice start {{ $labels.pipeline }}`.

      - alert: SluiceInputsParked
        expr: sluice_parking_size > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: The parking of {{ $labels.pipeline }} holds {{ $value }}.
          description: >-
            These inputs are not loaded. `sluice parked list --pipeline {{ $labels.pipeline }}`, or the console, gives
            the reasons. Mend and replay them, or discard them.

      - alert: SluiceInputsDiscarded
        expr: increase(sluice_pipeline_discarded_total[15m]) > 0
        labels: {severity: info}
        annotations:
          summary: The pipeline {{ $labels.pipeline }} discarded inputs in the last 15 minutes.
          description: They are not loaded. The log of {{ $labels.instance }} names each, with the reason.

      - alert: SluiceBacklogGrowing
        expr: sluice_pipeline_backlog > 100 and deriv(sluice_pipeline_backlog[15m]) > 0
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: The backlog of {{ $labels.pipeline }} has grown for 30 minutes, to {{ $value }}.
          description: >-
            Inputs come faster than they are settled. The dashboard's "Time spent in each step" shows which step holds
            them up.

      # A stream has no last success after a restart, so it is counted from the start of the process.
      # Leave out the pipelines that have work less often than daily: pipeline!~"weekly|manual" beside the state.
      - alert: SluiceNoRecentSuccess
        expr: |
          time() - (
            sluice_pipeline_last_success_timestamp_seconds > 0
            or sluice_pipeline_last_success_timestamp_seconds + on (job, instance) group_left process_start_time_seconds
          ) > 26 * 3600
          and on (job, instance, pipeline) sluice_pipeline_state{state=~"running|waiting|idle"} == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: The pipeline {{ $labels.pipeline }} has had no success for {{ $value | humanizeDuration }}.
          description: >-
            No run has completed and no input was delivered. See whether its source still sends, and look at its runs
            in the console.

  - name: sluice-process
    rules:
      - alert: SluiceDown
        expr: up{job="sluice"} == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: Sluice on {{ $labels.instance }} does not answer.
          description: Look at `systemctl status sluice` and `journalctl -u sluice`. Dropped files wait until it is back.

      - alert: SluiceNotScraped
        expr: absent(up{job="sluice"})
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Prometheus has no target in the job "sluice".
          description: Nothing would tell you that Sluice is down. Add the job, or put its name into these rules.

      - alert: SluiceRestarting
        expr: changes(process_start_time_seconds{job="sluice"}[30m]) >= 3
        labels: {severity: warning}
        annotations:
          summary: Sluice on {{ $labels.instance }} has restarted {{ $value }} times in 30 minutes.
          description: Look in `journalctl -u sluice` for what ends it, such as a lack of memory.

      - alert: SluicePoolExhausted
        expr: sluice_pool_waiting_threads > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Steps have queued for the connection {{ $labels.connection }} for 10 minutes.
          description: Look for slow statements in the database, or raise the connection's `pool-size`.

      - alert: SluiceHeapNearlyFull
        expr: jvm_gc_live_data_size_bytes{job="sluice"} / (jvm_gc_max_data_size_bytes > 0) > 0.9
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Sluice on {{ $labels.instance }} keeps {{ $value | humanizePercentage }} of its heap after a collection.
          description: Give it more, as in `SLUICE_JAVA_OPTS=-Xmx2g`.

      - alert: SluiceOpenFilesNearLimit
        expr: process_files_open_files{job="sluice"} / process_files_max_files > 0.8
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Sluice on {{ $labels.instance }} has {{ $value | humanizePercentage }} of the open files that it may.
          description: Raise `LimitNOFILE` in its unit.
