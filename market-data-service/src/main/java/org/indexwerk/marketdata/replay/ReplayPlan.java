package org.indexwerk.marketdata.replay;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.engine.definition.Hours;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.facts.TickSeries;

/**
 * What a replay sends when. The levels of a date depend on its ticks and interest rates from its first instant, so all
 * of those go out at the start, and the marks let them count. Closes and FX rates go out a date at a time.
 */
final class ReplayPlan {
    private static final Set<SeriesKind> BY_DATE = EnumSet.of(
            SeriesKind.CLOSES,
            SeriesKind.VOLUMES,
            SeriesKind.FX,
            SeriesKind.FORWARDS,
            SeriesKind.SECOND_CLOSES,
            SeriesKind.SECOND_FX);

    /** Levels start with the first window of a tick's local date, which may be a long day before the tick. */
    private static final Duration LEAD = Duration.ofHours(26);

    private final FactSet book;
    private final Set<Hours> hours;

    ReplayPlan(FactSet book, Collection<IndexDefinition> indices) {
        this.book = book;
        this.hours = indices.stream().map(IndexDefinition::hours).collect(Collectors.toSet());
    }

    Optional<Instant> firstMark() {
        return tickAfter(Long.MIN_VALUE).map(first -> first.minus(LEAD).truncatedTo(ChronoUnit.SECONDS));
    }

    Optional<Instant> nextTick(Instant mark) {
        return tickAfter(TickSeries.epochNanos(mark));
    }

    Optional<Instant> lastTick() {
        return book.ticks().values().stream()
                .map(ticks -> TickSeries.instant(ticks.epochNanosAt(ticks.size() - 1)))
                .max(Comparator.naturalOrder());
    }

    /** The whole book, but for the closes and FX rates whose time has not come. */
    FactSet opening(Instant mark) {
        Map<SeriesKind, Map<String, Series>> series = new EnumMap<>(SeriesKind.class);
        series.putAll(book.series());
        series.putAll(through(dueDate(mark)));
        return book.with(series, book.ticks());
    }

    /** The closes and FX rates that are due at {@code mark}, if any have become due since {@code from}. */
    FactSet step(Instant from, Instant mark) {
        LocalDate due = dueDate(mark);
        return due.equals(dueDate(from)) ? FactSet.EMPTY : FactSet.EMPTY.with(through(due), Map.of());
    }

    FactSet whole() {
        return book;
    }

    /** The newest date on which some index has reached its close time. */
    private LocalDate dueDate(Instant mark) {
        return hours.stream()
                .map(each -> {
                    LocalDate today = LocalDate.ofInstant(mark, each.zone());
                    return each.closeTime(today).isAfter(mark) ? today.minusDays(1) : today;
                })
                .max(Comparator.naturalOrder())
                .orElse(LocalDate.ofInstant(mark, ZoneOffset.UTC));
    }

    private Map<SeriesKind, Map<String, Series>> through(LocalDate date) {
        Map<SeriesKind, Map<String, Series>> series = new EnumMap<>(SeriesKind.class);
        for (SeriesKind kind : BY_DATE) {
            Map<String, Series> cut = new HashMap<>(book.seriesOf(kind));
            cut.replaceAll((id, values) -> values.through(date));
            series.put(kind, cut);
        }
        return series;
    }

    private Optional<Instant> tickAfter(long nanos) {
        return book.ticks().values().stream()
                .filter(ticks -> ticks.epochNanosAt(ticks.size() - 1) > nanos)
                .map(ticks -> TickSeries.instant(ticks.epochNanosAt(ticks.ceiling(nanos + 1))))
                .min(Comparator.naturalOrder());
    }
}
