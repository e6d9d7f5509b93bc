-- Whether the feed was last heard through Kafka, so that it cannot be heard while Kafka is away.
alter table market_clock add heard_by_topic boolean not null default false;
