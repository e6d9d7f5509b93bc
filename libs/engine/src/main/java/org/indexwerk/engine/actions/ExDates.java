package org.indexwerk.engine.actions;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.TickSeries;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether an ex-date, or its eve, has come. It goes by the prices, so that it holds for history that is loaded day
 * by day. Today's date counts too, for an ex-date that lies near it. It is for one thread.
 */
public final class ExDates {
    private static final int NEAR_DAYS = 10;

    private final Facts facts;
    private final Map<String, IndexDefinition> definitions;
    private final @Nullable LocalDate today;
    private @Nullable Map<String, LocalDate> newestOfHolders;

    /** {@code definitions} are by id. */
    public ExDates(Facts facts, Map<String, IndexDefinition> definitions, @Nullable LocalDate today) {
        this.facts = facts;
        this.definitions = definitions;
        this.today = today;
    }

    /** Whether an index may have published a level of that date with the instrument in it. */
    public boolean isReached(String instrument, LocalDate exDate) {
        return hasCome(instrument, exDate, exDate);
    }

    /** Whether the instrument's last trading day before that date has come. */
    public boolean isEveReached(String instrument, LocalDate exDate) {
        String exchange = facts.instrument(instrument, exDate).exchange();
        TradingCalendar calendar = exchange == null
                ? TradingCalendar.WEEKDAYS
                : facts.calendars().find(exchange).orElse(TradingCalendar.WEEKDAYS);
        LocalDate eve = exDate.minusDays(1);
        for (int i = 0; i < NEAR_DAYS && !calendar.isOpen(eve); i++) {
            eve = eve.minusDays(1);
        }
        return hasCome(instrument, eve, exDate);
    }

    private boolean hasCome(String instrument, LocalDate day, LocalDate exDate) {
        if (today != null && !today.isBefore(day) && !today.minusDays(NEAR_DAYS).isAfter(exDate)) {
            return true;
        }
        return isPassed(instrument, day);
    }

    /** Whether the prices have come as far as that day. */
    public boolean isPassed(String instrument, LocalDate day) {
        // An index carries a stock that does not trade.
        return !newestPrice(instrument).isBefore(day)
                || !newestOfHolders().getOrDefault(instrument, LocalDate.MIN).isBefore(day);
    }

    private LocalDate newestPrice(String instrument) {
        LocalDate close = facts.closesOf(instrument).lastDate().orElse(LocalDate.MIN);
        TickSeries ticks = facts.ticks().getOrDefault(instrument, TickSeries.EMPTY);
        return ticks.size() == 0
                ? close
                : later(
                        close,
                        LocalDate.ofInstant(TickSeries.instant(ticks.epochNanosAt(ticks.size() - 1)), ZoneOffset.UTC));
    }

    private Map<String, LocalDate> newestOfHolders() {
        if (newestOfHolders == null) {
            Map<String, LocalDate> newest = new HashMap<>();
            for (IndexDefinition index : definitions.values()) {
                Collection<String> inputs = inputsOf(index);
                LocalDate day = inputs.stream().map(this::newestPrice).reduce(LocalDate.MIN, ExDates::later);
                inputs.forEach(input -> newest.merge(input, day, ExDates::later));
            }
            newestOfHolders = newest;
        }
        return newestOfHolders;
    }

    private Collection<String> inputsOf(IndexDefinition index) {
        return index.selects() ? Timeline.of(index, facts).candidates(facts) : index.namedInputs();
    }

    private static LocalDate later(LocalDate one, LocalDate other) {
        return one.isAfter(other) ? one : other;
    }
}
