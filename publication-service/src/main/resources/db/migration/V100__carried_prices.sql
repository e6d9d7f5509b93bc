-- The desk lists the prices that were lately carried into a close, every few seconds.
create index events_carried_prices on events (published_at) where kind = 'STALE_PRICE' and not replaced;
