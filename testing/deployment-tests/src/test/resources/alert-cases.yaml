# For each alert: series with their healthy and their faulty values, in promtool's notation with a sample each 15 seconds.
# The alert must be quiet after 20 minutes of the first, and firing after 20 minutes of the second.
- alert: IndexwerkServiceDown
  series:
    process_uptime_seconds{job="indexwerk-market-data"}: [0+15x80, 0+15x80]
    process_uptime_seconds{job="indexwerk-corporate-actions"}: [0+15x80, 0+15x80]
    process_uptime_seconds{job="indexwerk-rebalance"}: [0+15x80, 0+15x60 stale]
    process_uptime_seconds{job="indexwerk-index-calc"}: [0+15x80, 0+15x80]
    process_uptime_seconds{job="indexwerk-publication"}: [0+15x80, 0+15x80]
- alert: IndexwerkWorkerFailing
  series:
    indexwerk_worker_failures{worker="sequencer"}: [0x77 9x2, 0x60 3+5x19]
- alert: IndexwerkCloseOverdue
  series:
    indexwerk_closes_overdue: [0x75 4x4, 0x50 1x29]
- alert: IndexwerkIndexFailed
  series:
    indexwerk_indices{state="closed"}: [9x80, 8x80]
    indexwerk_indices{state="failed"}: [0x80, 1x80]
- alert: IndexwerkFeedSilent
  series:
    indexwerk_feed_silent: [0x80, 0x70 1x9]
- alert: IndexwerkIndexStale
  series:
    indexwerk_indices_stale: [0x72 1x7, 0x50 2x29]
# Without ticks, marks come only each minute.
- alert: IndexwerkCalculationLagging
  series:
    indexwerk_calculation_delay_seconds: [55x80, 55x80]
    indexwerk_ticks_received_total{outcome="accepted"}: [7x80, 0+100x80]
- alert: IndexwerkCalculationLagging
  series:
    indexwerk_calculation_delay_seconds: [1x80, 0+15x80]
- alert: IndexwerkBatchStuck
  series:
    indexwerk_calculation_backlog: [0x50 1x29, 1x80]
# A new replica has heard from no consumer yet.
- alert: IndexwerkStreamLagging
  series:
    indexwerk_outbox_depth{stream="ticks",pod="old"}: [20x80, 5000x80]
    indexwerk_outbox_depth{stream="ticks",pod="new"}: [90000x80, 90000x80]
- alert: IndexwerkStreamLagging
  series:
    indexwerk_consumer_lag{stream="ticks"}: [20x80, 0+100x80]
- alert: IndexwerkStreamLagging
  series:
    indexwerk_inbox_backlog{stream="results"}: [2x80, 0+100x80]
- alert: IndexwerkFeedTopicLagging
  series:
    indexwerk_ticks_topic_lag_seconds: [1x80, 0+1x80]
# An action whose ex-date is weeks away is usually still unconfirmed.
- alert: IndexwerkActionUnsettled
  series:
    indexwerk_actions_alerts{kind="unconfirmed",urgent="false"}: [3x80, 2x80]
    indexwerk_actions_alerts{kind="unconfirmed",urgent="true"}: [0x80, 1x80]
- alert: IndexwerkActionUnsettled
  series:
    indexwerk_actions_alerts{kind="price_check",urgent="true"}: [1x80, 0x80]
    indexwerk_actions_alerts{kind="conflict",urgent="true"}: [0x80, 1x80]
- alert: IndexwerkActionContradicted
  series:
    indexwerk_actions_alerts{kind="late",urgent="true"}: [0x80, 1x80]
- alert: IndexwerkPriceDoesNotFit
  series:
    indexwerk_actions_alerts{kind="price_check",urgent="false"}: [4x80, 4x80]
    indexwerk_actions_alerts{kind="price_check",urgent="true"}: [0x80, 1x80]
- alert: IndexwerkSelectionIncomplete
  series:
    indexwerk_reviews_incomplete: [0x80, 1x80]
- alert: IndexwerkVendorFailing
  series:
    indexwerk_deliveries_failures{vendor="acme",channel="sftp"}: [9x80, 9x80]
    indexwerk_deliveries_paused{vendor="acme",channel="sftp"}: [1x80, 0x80]
# A licence's usual delay of 15 minutes is no fault.
- alert: IndexwerkVendorLate
  series:
    indexwerk_deliveries_oldest_seconds{vendor="acme",channel="fix"}: [900x80, 3000+15x80]
- alert: IndexwerkDeadLetters
  series:
    indexwerk_dead_letters_total{topic="indexwerk.feed"}: [3x80, 0x70 1x9]
# An older epoch is the fence at work.
- alert: IndexwerkResultRejected
  series:
    indexwerk_publication_rejected_total{cause="old_epoch"}: [0+1x80, 0x80]
    indexwerk_publication_rejected_total{cause="conflict"}: [0x80, 0x70 1x9]
- alert: IndexwerkRecordsRewritten
  series:
    indexwerk_records_rewritten{job="indexwerk-publication"}: [0x80, 0x70 1x9]
- alert: IndexwerkMethodologyReviewDue
  series:
    indexwerk_methodology_reviews_due: [0x80, 2x80]
