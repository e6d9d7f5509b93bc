package org.indexwerk.marketdata.corrections;

import java.time.LocalDate;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.engine.calendar.Calendars;
import org.indexwerk.engine.calendar.Session;
import org.indexwerk.engine.facts.CheckRule;
import org.indexwerk.engine.facts.Confirmation;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Disruption;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.facts.Withholding;

/** A set of facts by kind, id and key, so that every kind is replaced and withdrawn in one way. */
final class FactTable {
    private final FactSet set;
    private final Map<FactKind, Map<String, Map<FactKey, Object>>> rows = new EnumMap<>(FactKind.class);

    FactTable(FactSet set) {
        this.set = set;
        set.instruments().forEach(row -> put(FactKey.of(FactKind.INSTRUMENT, row.id(), row.validFrom(), ""), row));
        set.actions().forEach(row -> put(FactKey.of(FactKind.ACTION, row.instrument(), row.exDate(), row.key()), row));
        set.withholding()
                .forEach(row -> put(FactKey.of(FactKind.WITHHOLDING, row.subject(), row.validFrom(), ""), row));
        set.disruptions()
                .forEach(row -> put(
                        FactKey.of(
                                FactKind.DISRUPTION,
                                row.instrumentOrExchange(),
                                row.date(),
                                row.kind().name().toLowerCase(Locale.ROOT)),
                        row));
        set.confirmations().forEach(row -> put(keyOf(row), row));
        set.checks()
                .forEach(
                        rule -> put(FactKey.of(FactKind.CHECK, rule.subject(), rule.validFrom(), rule.folder()), rule));
        set.calendars().forEach((name, dates) -> new TreeMap<>(dates)
                .forEach((date, session) -> put(FactKey.of(FactKind.CALENDAR, name, date, ""), session)));
    }

    static FactKey keyOf(Confirmation row) {
        return FactKey.of(FactKind.CONFIRMATION, row.subject(), row.date(), row.key());
    }

    static FactTable of(KnownFacts known) {
        return new FactTable(FactSet.of(known.facts(), Map.of(), known.calendarDates()));
    }

    /** The opposite way: a set of those facts and ticks. */
    static FactSet setOf(Map<FactKey, Object> facts, Map<String, TickSeries> ticks) {
        Facts.Builder rows = Facts.builder(Calendars.NONE);
        Map<String, Map<LocalDate, Session>> calendars = new HashMap<>();
        Map<SeriesKind, Map<String, Map<LocalDate, Double>>> values = new EnumMap<>(SeriesKind.class);
        facts.forEach((key, fact) -> {
            switch (key.kind()) {
                case INSTRUMENT -> rows.instrument((Instrument) fact);
                case ACTION -> rows.action((CorporateAction) fact);
                case WITHHOLDING -> rows.withholding((Withholding) fact);
                case DISRUPTION -> rows.disruption((Disruption) fact);
                case CONFIRMATION -> rows.confirmation((Confirmation) fact);
                case CHECK -> rows.check((CheckRule) fact);
                case CALENDAR ->
                    calendars
                            .computeIfAbsent(key.id(), unused -> new HashMap<>())
                            .put(LocalDate.parse(key.date()), (Session) fact);
                default ->
                    values.computeIfAbsent(Objects.requireNonNull(key.kind().series), unused -> new HashMap<>())
                            .computeIfAbsent(key.id(), unused -> new HashMap<>())
                            .put(LocalDate.parse(key.date()), (Double) fact);
            }
        });
        Map<SeriesKind, Map<String, Series>> series = new EnumMap<>(SeriesKind.class);
        values.forEach((kind, byId) -> byId.forEach((id, byDate) ->
                series.computeIfAbsent(kind, unused -> new HashMap<>()).put(id, Series.of(byDate))));
        return FactSet.of(rows.build(), Map.of(), calendars).with(series, ticks);
    }

    Set<String> ids(FactKind kind) {
        return kind.series != null
                ? set.seriesOf(kind.series).keySet()
                : rows.getOrDefault(kind, Map.of()).keySet();
    }

    Series series(SeriesKind kind, String id) {
        return set.seriesOf(kind).getOrDefault(id, Series.EMPTY);
    }

    /** All of one kind and id, in order. */
    Map<FactKey, Object> all(FactKind kind, String id) {
        if (kind.series == null) {
            return rows.getOrDefault(kind, Map.of()).getOrDefault(id, Map.of());
        }
        Series series = series(kind.series, id);
        Map<FactKey, Object> values = new LinkedHashMap<>();
        for (int i = 0; i < series.size(); i++) {
            values.put(FactKey.of(kind, id, series.dateAt(i), ""), series.valueAt(i));
        }
        return values;
    }

    /** One id after another, so that a whole book is never listed at once. */
    Stream<Map.Entry<FactKey, Object>> all() {
        return FactKind.TABULATED.stream()
                .flatMap(kind -> ids(kind).stream().flatMap(id -> all(kind, id).entrySet().stream()));
    }

    Optional<Object> find(FactKey key) {
        SeriesKind kind = key.kind().series;
        if (kind == null) {
            return Optional.ofNullable(all(key.kind(), key.id()).get(key));
        }
        Series series = series(kind, key.id());
        int position = series.find(LocalDate.parse(key.date()));
        return position < 0 ? Optional.empty() : Optional.of(series.valueAt(position));
    }

    private void put(FactKey key, Object fact) {
        rows.computeIfAbsent(key.kind(), unused -> new TreeMap<>())
                .computeIfAbsent(key.id(), unused -> new LinkedHashMap<>())
                .put(key, fact);
    }
}
