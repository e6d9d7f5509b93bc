# docs/alerts.md says what to do about each. A gauge that every replica reads from the database is taken with max.
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: alerts
spec:
  groups:
    - name: indexwerk
      rules:
        - alert: IndexwerkServiceDown
          expr: |
            absent(process_uptime_seconds{job="indexwerk-market-data"}) or
            absent(process_uptime_seconds{job="indexwerk-corporate-actions"}) or
            absent(process_uptime_seconds{job="indexwerk-rebalance"}) or
            absent(process_uptime_seconds{job="indexwerk-index-calc"}) or
            absent(process_uptime_seconds{job="indexwerk-publication"})
          for: 1m
          labels: {severity: critical}
          annotations:
            summary: "No replica of {{ $labels.job }} can be scraped."
        - alert: IndexwerkWorkerFailing
          expr: max by (namespace, job, worker) (indexwerk_worker_failures) >= 3
          for: 2m
          labels: {severity: critical}
          annotations:
            summary: "{{ $labels.worker }} of {{ $labels.job }} keeps failing."
        - alert: IndexwerkCloseOverdue
          expr: max by (namespace) (indexwerk_closes_overdue) > 0
          for: 5m
          labels: {severity: critical}
          annotations:
            summary: "Indices past their cut-off without a close: {{ $value }}."
        - alert: IndexwerkIndexFailed
          expr: max by (namespace) (indexwerk_indices{state="failed"}) > 0
          for: 1m
          labels: {severity: critical}
          annotations:
            summary: "Indices that cannot be calculated: {{ $value }}."
        - alert: IndexwerkFeedSilent
          expr: max by (namespace) (indexwerk_feed_silent) == 1
          for: 1m
          labels: {severity: critical}
          annotations:
            summary: "The live feed is silent, so no intraday levels are published."
        - alert: IndexwerkIndexStale
          expr: max by (namespace) (indexwerk_indices_stale) > 0
          for: 5m
          labels: {severity: warning}
          annotations:
            summary: "Indices whose members are silent in their trading hours: {{ $value }}."
        - alert: IndexwerkCalculationLagging
          expr: |
            max by (namespace) (indexwerk_calculation_delay_seconds) > 180 or
            (max by (namespace) (indexwerk_calculation_delay_seconds) > 10 and
            sum by (namespace) (rate(indexwerk_ticks_received_total{outcome="accepted"}[1m])) > 0)
          for: 2m
          labels: {severity: critical}
          annotations:
            summary: "The calculation is {{ $value }} seconds behind."
        - alert: IndexwerkBatchStuck
          expr: max by (namespace) (indexwerk_calculation_backlog) > 0
          for: 15m
          labels: {severity: warning}
          annotations:
            summary: "Batches of facts that are not calculated: {{ $value }}."
        - alert: IndexwerkStreamLagging
          expr: |
            min by (namespace, job, stream) (indexwerk_outbox_depth) > 1000 or
            max by (namespace, job, stream) (indexwerk_consumer_lag) > 1000 or
            max by (namespace, job, stream) (indexwerk_inbox_backlog) > 1000
          for: 5m
          labels: {severity: warning}
          annotations:
            summary: "{{ $value }} entries of {{ $labels.stream }} wait at {{ $labels.job }}."
        - alert: IndexwerkFeedTopicLagging
          expr: max by (namespace) (indexwerk_ticks_topic_lag_seconds) > 10
          for: 2m
          labels: {severity: warning}
          annotations:
            summary: "Ticks from Kafka wait {{ $value }} seconds to be stored."
        - alert: IndexwerkActionUnsettled
          expr: max by (namespace, kind) (indexwerk_actions_alerts{urgent="true", kind=~"unconfirmed|conflict|held"}) > 0
          for: 1m
          labels: {severity: critical}
          annotations:
            summary: "Corporate actions at their ex-date that no index will apply ({{ $labels.kind }}): {{ $value }}."
        - alert: IndexwerkActionContradicted
          expr: max by (namespace) (indexwerk_actions_alerts{kind="late"}) > 0
          for: 1m
          labels: {severity: critical}
          annotations:
            summary: "Applied corporate actions that a source contradicts: {{ $value }}."
        - alert: IndexwerkPriceDoesNotFit
          expr: max by (namespace) (indexwerk_actions_alerts{urgent="true", kind="price_check"}) > 0
          for: 1m
          labels: {severity: warning}
          annotations:
            summary: "Closes that do not fit the corporate actions: {{ $value }}."
        - alert: IndexwerkSelectionIncomplete
          expr: max by (namespace) (indexwerk_reviews_incomplete) > 0
          for: 1m
          labels: {severity: warning}
          annotations:
            summary: "Selections that left out a candidate for want of data: {{ $value }}."
        - alert: IndexwerkVendorFailing
          expr: |
            max by (namespace, vendor, channel) (indexwerk_deliveries_failures) >= 5 unless
            max by (namespace, vendor, channel) (indexwerk_deliveries_paused) == 1
          for: 5m
          labels: {severity: warning}
          annotations:
            summary: "Deliveries to {{ $labels.vendor }} by {{ $labels.channel }} keep failing."
        - alert: IndexwerkVendorLate
          expr: max by (namespace, vendor, channel) (indexwerk_deliveries_oldest_seconds) > 3600
          for: 5m
          labels: {severity: warning}
          annotations:
            summary: "A delivery to {{ $labels.vendor }} by {{ $labels.channel }} has waited for over an hour."
        - alert: IndexwerkDeadLetters
          expr: sum by (namespace, topic) (increase(indexwerk_dead_letters_total[15m])) > 0
          labels: {severity: warning}
          annotations:
            summary: "Records of {{ $labels.topic }} could not be read."
        - alert: IndexwerkResultRejected
          expr: sum by (namespace, cause) (increase(indexwerk_publication_rejected_total{cause!="old_epoch"}[15m])) > 0
          labels: {severity: critical}
          annotations:
            summary: "A result was not published: {{ $labels.cause }}."
        - alert: IndexwerkRecordsRewritten
          expr: max by (namespace, job) (indexwerk_records_rewritten) == 1
          labels: {severity: critical}
          annotations:
            summary: "The chain of records of {{ $labels.job }} has lost a link that it once had."
        - alert: IndexwerkMethodologyReviewDue
          expr: max by (namespace) (indexwerk_methodology_reviews_due) > 0
          for: 15m
          labels: {severity: warning}
          annotations:
            summary: "Indices whose yearly review of the methodology is due: {{ $value }}."
