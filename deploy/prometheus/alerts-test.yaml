# promtool test rules deploy/prometheus/alerts-test.yaml
rule_files: [alerts.yaml]
tests:
  - name: a year 46 days late, beside one 44 days late
    interval: 1m
    input_series:
      - {series: 'advisor_fund_overdue_seconds{fund="late"}', values: 0 3974400x5}
      - {series: 'advisor_fund_overdue_seconds{fund="early"}', values: 3801600x6}
    alert_rule_test:
      - {alertname: AdvisorYearOverdue, eval_time: 0m}
      - alertname: AdvisorYearOverdue
        eval_time: 3m
        exp_alerts:
          - exp_labels: {severity: warning, fund: late}
            exp_annotations:
              summary: "late lacks returns for a year that ended over 45 days ago. Its history says which."

  - name: a run that stands still, beside one that moves
    interval: 1m
    input_series:
      - {series: 'advisor_run_idle_seconds{fund="stuck"}', values: 0+60x30}
      - {series: 'advisor_run_idle_seconds{fund="moving"}', values: 5x30}
    alert_rule_test:
      - {alertname: AdvisorRunStuck, eval_time: 12m}
      - alertname: AdvisorRunStuck
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: critical, fund: stuck}
            exp_annotations:
              summary: "The run of stuck has stopped moving. Check the broker and the logs."

  - name: a member whose advice failed
    interval: 1m
    input_series:
      - {series: 'advisor_run_failed{fund="tsp"}', values: 0 0 1 1}
    alert_rule_test:
      - {alertname: AdvisorRunFailed, eval_time: 1m}
      - alertname: AdvisorRunFailed
        eval_time: 3m
        exp_alerts:
          - exp_labels: {severity: warning, fund: tsp}
            exp_annotations:
              summary: "Advice failed for members of tsp. The run's failures say who, and why."

  - name: an outbox that is not emptied
    interval: 1m
    input_series:
      - {series: 'advisor_outbox_age_seconds', values: 0+60x30}
    alert_rule_test:
      - {alertname: AdvisorOutboxBacklog, eval_time: 8m}
      - alertname: AdvisorOutboxBacklog
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: "Stored advice is not reaching Kafka. Check the broker and the logs."

  - name: a lag that stays, beside a burst that shrinks
    interval: 1m
    input_series:
      - {series: 'advisor_input_lag_records{topic="stuck"}', values: 1x30}
      - {series: 'advisor_input_lag_records{topic="burst"}', values: 900000-20000x30}
    alert_rule_test:
      - {alertname: AdvisorConsumerLag, eval_time: 10m}
      - alertname: AdvisorConsumerLag
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: critical, topic: stuck}
            exp_annotations:
              summary: "Input waits on stuck, and the backlog is not shrinking."

  - name: a new rejection beside old ones, which is forgotten after an hour
    interval: 1m
    input_series:
      - {series: 'advisor_rejections_open', values: 7x9 8x90}
    alert_rule_test:
      - {alertname: AdvisorRejections, eval_time: 5m}
      - {alertname: AdvisorRejections, eval_time: 80m}
      - alertname: AdvisorRejections
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: "Input was rejected in the last hour. GET /v1/rejections gives the reasons."

  - name: a restored database
    interval: 1m
    input_series:
      - {series: 'advisor_restore_needed', values: 0 0 1 1}
    alert_rule_test:
      - {alertname: AdvisorRestoreNeeded, eval_time: 1m}
      - alertname: AdvisorRestoreNeeded
        eval_time: 3m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: "The database is behind Kafka, and no advice is issued. Run advisor replay restore."

  - name: metrics that stop
    interval: 1m
    input_series:
      - {series: 'advisor_input_lag_records{topic="a"}', values: 0x9 stale}
    alert_rule_test:
      - {alertname: AdvisorCutOff, eval_time: 9m}
      - alertname: AdvisorCutOff
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: "No instance is running that reaches both PostgreSQL and Kafka."

  - name: one instance of two that makes no progress
    interval: 1m
    input_series:
      - {series: 'advisor_alarm{instance="a", code="none"}', values: 0x9}
      - {series: 'advisor_alarm{instance="b", code="stalled", subject="relay"}', values: _ _ 1x7}
    alert_rule_test:
      - {alertname: AdvisorAlarm, eval_time: 3m}
      - alertname: AdvisorAlarm
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: critical, code: stalled, subject: relay}
            exp_annotations:
              summary: "An instance has the alarm stalled for relay. Its log says what to do."

  - name: a doubtful year, in a known fund and in a fund's first sample, beside a fund whose doubt is old
    interval: 5m
    input_series:
      - {series: 'advisor_fund_doubts{fund="new"}', values: 0x300 1x10}
      - {series: 'advisor_fund_doubts{fund="old"}', values: 2x311}
      - {series: 'advisor_fund_doubts{fund="first"}', values: _x301 1x10}
      - {series: 'advisor_fund_held{fund="new"}', values: 0x300 1x10}
    alert_rule_test:
      - {alertname: AdvisorFundHeld, eval_time: 1m}
      - alertname: AdvisorDoubtfulFigures
        eval_time: 1510m
        exp_alerts:
          - exp_labels: {severity: warning, fund: new}
            exp_annotations:
              summary: "new has been sent figures that are hard to believe. advisor fund show lists them."
          - exp_labels: {severity: warning, fund: first}
            exp_annotations:
              summary: "first has been sent figures that are hard to believe. advisor fund show lists them."
      - alertname: AdvisorFundHeld
        eval_time: 1510m
        exp_alerts:
          - exp_labels: {severity: critical, fund: new}
            exp_annotations:
              summary: "A doubtful year has paused new. Restate it, or resume the fund."
