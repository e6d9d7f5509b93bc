package org.indexwerk.marketdata.ticks;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.engine.actions.PriceCheck;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Bounds;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.fx.Conversion;
import org.indexwerk.formats.calendars.TradingHours;
import org.jspecify.annotations.Nullable;

/** Which names a tick may have, and their stored prices, as of one batch. */
final class Instruments {
    private static final int CODE_LENGTH = 3;

    final long batch;
    private final Facts facts;
    private final Map<String, IndexDefinition> indices;
    private final Set<String> currencies = new HashSet<>();
    private @Nullable Map<String, ZoneId> inputs;
    private @Nullable Map<String, String> byTicker;

    Instruments(KnownFacts known) {
        batch = known.lastBatch();
        facts = known.facts();
        indices = known.definitions();
        facts.fx().keySet().stream()
                .filter(pair -> pair.length() == 2 * CODE_LENGTH)
                .forEach(pair -> currencies.addAll(codes(pair)));
    }

    boolean knows(String id) {
        return !indices.containsKey(id)
                && (facts.instruments().containsKey(id)
                        || facts.closes().containsKey(id)
                        || facts.ticks().containsKey(id)
                        || isPair(id)
                        || inputs().containsKey(id));
    }

    /** The id of the instrument that trades under that ticker, if there is one. */
    @Nullable
    String tradingAs(String ticker) {
        if (byTicker == null) {
            Map<String, String> ids = new HashMap<>();
            facts.instruments().forEach((id, rows) -> rows.stream()
                    .filter(row -> row.tradesAs() != null)
                    .forEach(row -> ids.put(row.tradesAs(), id)));
            byTicker = ids;
        }
        return byTicker.get(ticker);
    }

    String whyUnknown(String id) {
        return indices.containsKey(id)
                ? id + " is an index, whose levels are calculated here. Send ticks of its inputs."
                : "The instrument " + id
                        + " is unknown. Correct the id, or send the instrument or a close of it first.";
    }

    /** For the instrument's ticks at that time. It is kept with the quote, because every tick asks. */
    ReferencePrice referencePrice(Quote quote, long nanos) {
        ReferencePrice kept = quote.referencePrice;
        if (kept == null || kept.batch != batch || nanos >= kept.dayEndNanos) {
            kept = measure(quote, nanos);
            quote.referencePrice = kept;
        }
        return kept;
    }

    /** The last price is that of the last tick, or the newest close or FX rate if that is of a later date. */
    private ReferencePrice measure(Quote quote, long nanos) {
        String id = quote.instrument;
        ZoneId zone = zoneOf(id);
        LocalDate today = LocalDate.ofInstant(TickSeries.instant(nanos), zone);
        long dayEndNanos =
                TickSeries.epochNanos(today.plusDays(1).atStartOfDay(zone).toInstant());
        LocalDate tickDate = LocalDate.ofInstant(TickSeries.instant(quote.nanos), zone);
        Series closes = facts.closesOf(id);
        if (closes.isEmpty() && isPair(id)) {
            double rate = new Conversion(facts, codes(id).get(0), codes(id).get(1))
                    .find(today)
                    .filter(stored -> stored.date().isAfter(tickDate))
                    .map(Conversion.Quote::rate)
                    .orElse(quote.price);
            return new ReferencePrice(batch, dayEndNanos, Bounds.ofPair(facts, id, today), rate);
        }
        LocalDate date = closes.lastDate().filter(tickDate::isBefore).orElse(tickDate);
        double price = date.equals(tickDate) ? quote.price : closes.valueAt(closes.size() - 1);
        return new ReferencePrice(
                batch,
                dayEndNanos,
                Bounds.ofPrice(facts, id, today),
                date.isBefore(today) ? PriceCheck.afterActions(facts, id, price, date, today) : price);
    }

    /** An action takes effect when its ex-date begins at the exchange, or else for an index that holds the instrument. */
    private ZoneId zoneOf(String id) {
        return TradingHours.of(facts.instrument(id, LocalDate.MAX).exchange())
                .map(TradingHours::zone)
                .orElseGet(() ->
                        facts.actions().containsKey(id) ? inputs().getOrDefault(id, ZoneOffset.UTC) : ZoneOffset.UTC);
    }

    boolean isPair(String id) {
        return id.length() == 2 * CODE_LENGTH && currencies.containsAll(codes(id));
    }

    /**
     * The indices' named inputs, each with the zone of a live index that has it. They are gathered only when needed,
     * because there may be a million of them and the clock is locked.
     */
    private Map<String, ZoneId> inputs() {
        if (inputs == null) {
            Map<String, ZoneId> zones = new HashMap<>();
            indices.values().stream()
                    .sorted(Comparator.comparing((IndexDefinition index) ->
                                    index.hours().live().isEmpty())
                            .thenComparing(IndexDefinition::id))
                    .forEach(index -> index.namedInputs()
                            .forEach(id -> zones.putIfAbsent(id, index.hours().zone())));
            inputs = zones;
        }
        return inputs;
    }

    private static List<String> codes(String pair) {
        return List.of(pair.substring(0, CODE_LENGTH), pair.substring(CODE_LENGTH));
    }
}
