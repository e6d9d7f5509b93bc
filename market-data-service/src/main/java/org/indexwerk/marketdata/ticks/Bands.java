package org.indexwerk.marketdata.ticks;

import io.quarkus.panache.common.Sort;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.indexwerk.contracts.feed.Band;
import org.indexwerk.contracts.feed.HeldTick;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.marketdata.clock.MarketClock;
import org.indexwerk.platform.db.Entities;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.records.Acts;
import org.jspecify.annotations.Nullable;

/** The stored bands and the ticks that they hold. */
@ApplicationScoped
class Bands {
    private final Sql sql;
    private final MarketClock clock;
    private final Acts acts;

    Bands(Sql sql, MarketClock clock, Acts acts) {
        this.acts = acts;
        this.sql = sql;
        this.clock = clock;
    }

    List<Band> all() {
        return Entities.call(() -> StoredBand.<StoredBand>listAll(Sort.by("instrument")).stream()
                .map(StoredBand::toBand)
                .toList());
    }

    @Transactional
    Band set(String instrument, double percent, String operator, @Nullable String reason) {
        Band band = new Band(instrument, percent, operator, TickSeries.instant(clock.localNanos()));
        store(band);
        acts.record(operator, "band.set", instrument, reason, "Set the band to " + Numbers.text(percent) + "%.");
        return band;
    }

    /** Says whether the band was on. */
    @Transactional
    boolean turnOff(String instrument, String operator, @Nullable String reason) {
        boolean wasOn = store(new Band(instrument, null, operator, TickSeries.instant(clock.localNanos())));
        if (wasOn) {
            acts.record(operator, "band.remove", instrument, reason, "Turned the band off.");
        }
        return wasOn;
    }

    /** Returns false, and leaves the row alone, if the band is off and is to stay off. */
    private boolean store(Band band) {
        // This locks the market clock, so no other replica writes a band between the read and the write below.
        clock.recordBandChange();
        StoredBand stored = StoredBand.findById(band.instrument());
        if (stored != null && stored.percent == null && band.percent() == null) {
            return false;
        }
        StoredBand row = stored == null ? new StoredBand() : stored;
        row.set(band);
        row.persistAndFlush();
        return true;
    }

    /** In the round's transaction. */
    void recordDecision(HeldTick held, boolean released, String operator, @Nullable String reason) {
        acts.record(
                operator,
                released ? "tick.release" : "tick.discard",
                held.instrument(),
                reason,
                (released ? "Released" : "Discarded") + " tick " + held.sequence() + " of " + held.source() + " at "
                        + Numbers.text(held.price()) + ", which was held against " + Numbers.text(held.reference())
                        + (held.followers() == 0
                                ? "."
                                : ". Later ticks near it: " + held.followers() + ", the last at "
                                        + Numbers.text(held.newestPrice()) + "."));
    }

    List<HeldTick> held() {
        return sql.list(
                "select instrument, price, reference, held_at, source, sequence, needs_release, followers,"
                        + " coalesce(newest_price, price) from held_tick order by held_at, instrument",
                row -> new HeldTick(
                        row.getString(1),
                        row.getDouble(2),
                        row.getDouble(3),
                        row.getTimestamp(4).toInstant(),
                        row.getString(5),
                        row.getLong(6),
                        row.getBoolean(7),
                        row.getLong(8),
                        row.getDouble(9)));
    }

    long heldCount() {
        return sql.number("select count(*) from held_tick");
    }

    /** In two statements, because in a crash one round changes the held ticks of thousands of instruments. */
    void storeHeld(Collection<Quote> changed) {
        if (changed.isEmpty()) {
            return;
        }
        String[] instruments = changed.stream().map(quote -> quote.instrument).toArray(String[]::new);
        sql.update("delete from held_tick where instrument = any (?::text[])", (Object) instruments);
        List<HeldTick> held = changed.stream()
                .map(quote -> quote.held)
                .filter(Objects::nonNull)
                .toList();
        sql.update(
                "insert into held_tick select * from unnest(?::text[], ?::float8[], ?::float8[], ?::timestamptz[],"
                        + " ?::text[], ?::bigint[], ?::boolean[], ?::bigint[], ?::float8[])",
                column(held, HeldTick::instrument),
                column(held, HeldTick::price),
                column(held, HeldTick::reference),
                column(held, HeldTick::heldAt),
                column(held, HeldTick::source),
                column(held, HeldTick::sequence),
                column(held, HeldTick::needsRelease),
                column(held, HeldTick::followers),
                column(held, HeldTick::newestPrice));
    }

    private static String[] column(List<HeldTick> held, Function<HeldTick, Object> field) {
        return held.stream().map(field).map(Object::toString).toArray(String[]::new);
    }
}
