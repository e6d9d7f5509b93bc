-- An instrument without a row now has the default band, so a band that is off needs a row: one without a percent.
alter table band alter percent drop not null;

alter table held_tick
    add needs_release boolean not null default false,
    -- The later ticks near this one, which wait with it.
    add followers     bigint  not null default 0,
    add newest_price  double precision;
update held_tick set newest_price = price, needs_release = price < 0.6 * reference or price > 1.67 * reference;
