package org.indexwerk.contracts.facts;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.indexwerk.engine.calendar.Calendars;
import org.indexwerk.engine.calendar.Session;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Confirmation;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.facts.Disruption;
import org.indexwerk.engine.facts.DoubtKind;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.facts.Notification;
import org.indexwerk.engine.facts.SecondSources;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.facts.Withholding;
import org.indexwerk.engine.run.PastDoubts;
import org.indexwerk.formats.calendars.BuiltInCalendars;
import org.indexwerk.formats.definitions.DefinitionReader;

/**
 * All batches so far, folded into the engine's {@link Facts}. A batch costs no more with a long history than with a
 * short one. Any thread may call; what it gets is a snapshot that later batches leave alone.
 */
public final class KnownFacts {
    /** It stands in until market-data has confirmed, one by one, the doubts behind what the first release published. */
    private static final List<Confirmation> EVERYTHING = Stream.of(null, DoubtKind.RULES)
            .map(kind -> new Confirmation(
                    Confirmation.EVERYTHING,
                    LocalDate.of(1800, 1, 1),
                    LocalDate.of(2200, 12, 31),
                    PastDoubts.REASON,
                    kind))
            .toList();

    private final Map<SeriesKind, Map<String, GrowingSeries>> series = new EnumMap<>(SeriesKind.class);
    private final Map<String, GrowingTicks> ticks = new HashMap<>();
    private final Map<String, Map<LocalDate, Session>> calendars = new HashMap<>();
    private final List<Provenance> batches = new ArrayList<>();
    private final Map<FactRef, Provenance> rowOrigins = new HashMap<>();
    private final Map<String, Provenance> definitionOrigins = new HashMap<>();
    private final Map<Map.Entry<String, LocalDate>, Provenance> calendarOrigins = new HashMap<>();
    private Map<String, IndexDefinition> definitions = Map.of();
    private Map<String, String> texts = Map.of();
    private TickCorrections tickCorrections = TickCorrections.NONE;
    private boolean unchecked;
    private Facts facts = Facts.builder(BuiltInCalendars.all()).build();

    /** Adds the next batch. One that has been applied is ignored, and a gap is an error. */
    public synchronized void apply(long number, FactBatch batch) {
        if (number <= lastBatch()) {
            return;
        }
        if (number != lastBatch() + 1) {
            throw new IllegalStateException("Batch " + number + " cannot follow batch " + lastBatch() + ".");
        }
        FactSet added = batch.facts();
        Map<String, IndexDefinition> parsed = parse(added.definitions());
        Provenance origin = new Provenance(number, batch.source(), batch.submitter(), batch.receivedAt());
        batches.add(origin);
        if (batch.unchecked() != unchecked) {
            unchecked = batch.unchecked();
            facts = facts.withConfirmations(unchecked ? EVERYTHING : List.of());
        }
        if (!batch.removed().isEmpty()) {
            remove(batch.removed());
        }
        if (batch.correction() != null) {
            tickCorrections = tickCorrections.with(batch.correction().liveTicks(), number);
        }
        added.rowRefs().forEach(ref -> rowOrigins.put(ref, origin));
        parsed.keySet().forEach(id -> definitionOrigins.put(id, origin));
        definitions = sortedUnion(definitions, parsed);
        texts = sortedUnion(texts, added.definitions());
        added.calendars().forEach((name, dates) -> {
            calendars.put(name, union(calendars.getOrDefault(name, Map.of()), dates));
            dates.keySet().forEach(date -> calendarOrigins.put(Map.entry(name, date), origin));
        });
        Facts rows = touchedRows(added);
        facts = new Facts(
                added.calendars().isEmpty()
                        ? facts.calendars()
                        : BuiltInCalendars.all().overriddenBy(calendars),
                union(facts.instruments(), rows.instruments()),
                SeriesKind.mapOf(kind -> grow(kind, added)),
                growTicks(added),
                union(facts.actions(), rows.actions()),
                union(facts.notifications(), rows.notifications()),
                union(facts.withholding(), rows.withholding()),
                union(facts.disruptions(), rows.disruptions()),
                union(facts.decisions(), rows.decisions()),
                union(facts.confirmations(), rows.confirmations()),
                added.checks().isEmpty()
                        ? facts.secondSources()
                        : new SecondSources(Stream.concat(facts.checks().stream(), added.checks().stream())
                                .toList()));
    }

    /** Whether the first release wrote the newest batch. Nothing is doubted then. */
    public synchronized boolean isUnchecked() {
        return unchecked;
    }

    /** What would be known if that batch came next. This one stays as it is, and no history is copied. */
    public synchronized KnownFacts after(FactBatch batch) {
        KnownFacts next = new KnownFacts();
        series.forEach((kind, byId) -> byId.forEach((id, values) ->
                next.series.computeIfAbsent(kind, unused -> new HashMap<>()).put(id, values.copy())));
        ticks.forEach((id, values) -> next.ticks.put(id, values.copy()));
        next.calendars.putAll(calendars);
        next.batches.addAll(batches);
        next.rowOrigins.putAll(rowOrigins);
        next.definitionOrigins.putAll(definitionOrigins);
        next.calendarOrigins.putAll(calendarOrigins);
        next.definitions = definitions;
        next.texts = texts;
        next.tickCorrections = tickCorrections;
        next.facts = facts;
        next.unchecked = unchecked;
        next.apply(lastBatch() + 1, batch);
        return next;
    }

    /** What to lay over the entries of the {@code ticks} stream. */
    public synchronized TickCorrections tickCorrections() {
        return tickCorrections;
    }

    public synchronized Facts facts() {
        return facts;
    }

    /** By id, in the order of the ids. */
    public synchronized Map<String, IndexDefinition> definitions() {
        return definitions;
    }

    /** Each definition's YAML, by id. */
    public synchronized Map<String, String> texts() {
        return texts;
    }

    /** The dates that were sent for each calendar, without those that are built in. */
    public synchronized Map<String, Map<LocalDate, Session>> calendarDates() {
        return Map.copyOf(calendars);
    }

    /** The number of the newest batch, or 0. */
    public synchronized long lastBatch() {
        return batches.size();
    }

    /** For a value that was taken from the second source, it is that one's. */
    public synchronized Optional<Provenance> origin(FactRef read) {
        FactRef ref = facts.sourceOf(read);
        LocalDate date = ref.date();
        if (ref.kind() == FactRef.Kind.TICK) {
            return Optional.ofNullable(ticks.get(ref.id()))
                    .flatMap(known -> batch(known.batchOf(Long.parseLong(ref.detail()))));
        }
        for (SeriesKind kind : SeriesKind.values()) {
            if (kind.factKind() == ref.kind() && date != null) {
                return origin(kind, ref.id(), date);
            }
        }
        return Optional.ofNullable(rowOrigins.get(ref));
    }

    public synchronized Optional<Provenance> origin(SeriesKind kind, String id, LocalDate date) {
        return Optional.ofNullable(series.getOrDefault(kind, Map.of()).get(id))
                .flatMap(known -> batch(known.batchOf(date)));
    }

    public synchronized Optional<Provenance> originOfDefinition(String id) {
        return Optional.ofNullable(definitionOrigins.get(id));
    }

    public synchronized Optional<Provenance> originOfCalendarDate(String calendar, LocalDate date) {
        return Optional.ofNullable(calendarOrigins.get(Map.entry(calendar, date)));
    }

    private Optional<Provenance> batch(int number) {
        return number == 0 ? Optional.empty() : Optional.of(batches.get(number - 1));
    }

    private static Map<String, IndexDefinition> parse(Map<String, String> texts) {
        Map<String, IndexDefinition> parsed = new HashMap<>();
        texts.forEach((id, text) -> parsed.put(id, DefinitionReader.read(id + ".yaml", text)));
        return parsed;
    }

    private void remove(FactSet gone) {
        gone.calendars().forEach((name, dates) -> {
            Map<LocalDate, Session> kept = new HashMap<>(calendars.getOrDefault(name, Map.of()));
            kept.keySet().removeAll(dates.keySet());
            calendars.put(name, Collections.unmodifiableMap(kept));
            dates.keySet().forEach(date -> calendarOrigins.remove(Map.entry(name, date)));
        });
        Map<String, TickSeries> keptTicks = new HashMap<>(facts.ticks());
        gone.ticks().forEach((id, old) -> {
            GrowingTicks known = ticks.computeIfAbsent(id, unused -> new GrowingTicks());
            known.remove(old);
            keptTicks.compute(id, (unused, before) -> known.view().size() == 0 ? null : known.view());
        });
        facts = new Facts(
                gone.calendars().isEmpty()
                        ? facts.calendars()
                        : BuiltInCalendars.all().overriddenBy(calendars),
                without(facts.instruments(), gone.instruments(), Instrument::id),
                SeriesKind.mapOf(kind -> shrink(kind, gone)),
                Collections.unmodifiableMap(keptTicks),
                without(facts.actions(), gone.actions(), CorporateAction::instrument),
                facts.notifications(),
                without(facts.withholding(), gone.withholding(), Withholding::subject),
                without(facts.disruptions(), gone.disruptions(), Disruption::date),
                without(facts.decisions(), gone.decisions(), Decision::index),
                without(facts.confirmations(), gone.confirmations(), Confirmation::subject),
                new SecondSources(facts.checks().stream()
                        .filter(rule -> !gone.checks().contains(rule))
                        .toList()));
    }

    /** A series or a group of rows that becomes empty goes, as it would be absent from a book. */
    private Map<String, Series> shrink(SeriesKind kind, FactSet gone) {
        if (gone.seriesOf(kind).isEmpty()) {
            return facts.series(kind);
        }
        Map<String, GrowingSeries> ofKind = series.computeIfAbsent(kind, unused -> new HashMap<>());
        Map<String, Series> kept = new HashMap<>(facts.series(kind));
        gone.seriesOf(kind).forEach((id, old) -> {
            GrowingSeries known = ofKind.computeIfAbsent(id, unused -> new GrowingSeries());
            known.remove(old);
            kept.compute(id, (unused, before) -> known.view().isEmpty() ? null : known.view());
        });
        return Collections.unmodifiableMap(kept);
    }

    private static <K, T> Map<K, List<T>> without(Map<K, List<T>> known, List<T> gone, Function<T, K> group) {
        if (gone.isEmpty()) {
            return known;
        }
        Map<K, List<T>> kept = new HashMap<>(known);
        for (T row : gone) {
            kept.computeIfPresent(group.apply(row), (key, rows) -> {
                List<T> rest = rows.stream().filter(other -> !other.equals(row)).toList();
                return rest.isEmpty() ? null : rest;
            });
        }
        return Collections.unmodifiableMap(kept);
    }

    private Map<String, Series> grow(SeriesKind kind, FactSet added) {
        Map<String, GrowingSeries> ofKind = series.computeIfAbsent(kind, unused -> new HashMap<>());
        Map<String, Series> views = new HashMap<>();
        added.seriesOf(kind).forEach((id, more) -> {
            GrowingSeries known = ofKind.computeIfAbsent(id, unused -> new GrowingSeries());
            known.add(more, batches.size());
            views.put(id, known.view());
        });
        return union(facts.series(kind), views);
    }

    private Map<String, TickSeries> growTicks(FactSet added) {
        Map<String, TickSeries> views = new HashMap<>();
        added.ticks().forEach((id, more) -> {
            GrowingTicks known = ticks.computeIfAbsent(id, unused -> new GrowingTicks());
            known.add(more, batches.size());
            views.put(id, known.view());
        });
        return union(facts.ticks(), views);
    }

    /** The old and new rows of each group that has a new one, in the engine's order. */
    private Facts touchedRows(FactSet added) {
        Facts.Builder rows = Facts.builder(Calendars.NONE);
        withGroups(added.instruments(), Instrument::id, facts.instruments()).forEach(rows::instrument);
        withGroups(added.actions(), CorporateAction::instrument, facts.actions())
                .forEach(rows::action);
        withGroups(added.notifications(), Notification::instrument, facts.notifications())
                .forEach(rows::notification);
        withGroups(added.withholding(), Withholding::subject, facts.withholding())
                .forEach(rows::withholding);
        withGroups(added.disruptions(), Disruption::date, facts.disruptions()).forEach(rows::disruption);
        withGroups(added.decisions(), Decision::index, facts.decisions()).forEach(rows::decision);
        withGroups(added.confirmations(), Confirmation::subject, facts.confirmations())
                .forEach(rows::confirmation);
        return rows.build();
    }

    private static <K, T> List<T> withGroups(List<T> added, Function<T, K> group, Map<K, List<T>> known) {
        Stream<T> old =
                added.stream().map(group).distinct().flatMap(key -> known.getOrDefault(key, List.of()).stream());
        return Stream.concat(old, added.stream()).toList();
    }

    private static <K, V> Map<K, V> union(Map<K, V> known, Map<K, V> added) {
        return added.isEmpty() ? known : frozen(new HashMap<>(known), added);
    }

    private static <V> Map<String, V> sortedUnion(Map<String, V> known, Map<String, V> added) {
        return added.isEmpty() ? known : frozen(new TreeMap<>(known), added);
    }

    private static <K, V> Map<K, V> frozen(Map<K, V> copy, Map<K, V> added) {
        copy.putAll(added);
        return Collections.unmodifiableMap(copy);
    }
}
