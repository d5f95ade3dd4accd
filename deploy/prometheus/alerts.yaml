# Every instance reports the same figures from the database, hence max().
groups:
  - name: advisor
    rules:
      - alert: AdvisorYearOverdue
        expr: max by (fund) (advisor_fund_overdue_seconds) > 45 * 86400
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.fund }} lacks returns for a year that ended over 45 days ago. Its history says which."

      - alert: AdvisorDoubtfulFigures
        # A fund that was not there a day ago counts from 0.
        expr: |
          max by (fund) (advisor_fund_doubts) > min by (fund) (min_over_time(advisor_fund_doubts[1d]))
          or (max by (fund) (advisor_fund_doubts) > 0 unless max by (fund) (max_over_time(advisor_fund_doubts[1d] offset 1d)))
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.fund }} has been sent figures that are hard to believe. advisor fund show lists them."

      - alert: AdvisorFundHeld
        expr: max by (fund) (advisor_fund_held) > 0
        labels: {severity: critical}
        annotations:
          summary: "A doubtful year has paused {{ $labels.fund }}. Restate it, or resume the fund."

      - alert: AdvisorRunStuck
        expr: max by (fund) (advisor_run_idle_seconds) > 600
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "The run of {{ $labels.fund }} has stopped moving. Check the broker and the logs."

      - alert: AdvisorRunFailed
        expr: max by (fund) (advisor_run_failed) > 0
        labels: {severity: warning}
        annotations:
          summary: "Advice failed for members of {{ $labels.fund }}. The run's failures say who, and why."

      - alert: AdvisorOutboxBacklog
        expr: max(advisor_outbox_age_seconds) > 300
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Stored advice is not reaching Kafka. Check the broker and the logs.

      # A burst that is being worked off is not a fault.
      - alert: AdvisorConsumerLag
        expr: >
          max by (topic) (advisor_input_lag_records) > 0
          and max by (topic) (advisor_input_lag_records) >= max by (topic) (advisor_input_lag_records offset 5m)
          and max by (topic) (min_over_time(advisor_input_lag_records[5m])) > 0
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: "Input waits on {{ $labels.topic }}, and the backlog is not shrinking."

      - alert: AdvisorRejections
        expr: max(advisor_rejections_open) > min(min_over_time(advisor_rejections_open[1h]))
        labels: {severity: warning}
        annotations:
          summary: Input was rejected in the last hour. GET /v1/rejections gives the reasons.

      - alert: AdvisorRestoreNeeded
        expr: max(advisor_restore_needed) > 0
        labels: {severity: critical}
        annotations:
          summary: The database is behind Kafka, and no advice is issued. Run advisor replay restore.

      - alert: AdvisorAlarm
        expr: max by (code, subject) (advisor_alarm) > 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "An instance has the alarm {{ $labels.code }} for {{ $labels.subject }}. Its log says what to do."

      # The lag needs both the database and the broker, and is absent when it cannot be read.
      - alert: AdvisorCutOff
        expr: absent(advisor_input_lag_records)
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: No instance is running that reaches both PostgreSQL and Kafka.
