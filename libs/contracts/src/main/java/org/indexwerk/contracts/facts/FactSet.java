package org.indexwerk.contracts.facts;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.indexwerk.engine.calendar.Session;
import org.indexwerk.engine.facts.CheckRule;
import org.indexwerk.engine.facts.Confirmation;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.facts.Disruption;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.facts.Notification;
import org.indexwerk.engine.facts.SecondSources;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.facts.Withholding;
import org.indexwerk.formats.names.Pairs;
import org.jspecify.annotations.Nullable;

/**
 * Some facts and definitions: a whole book, or what one batch adds.
 *
 * @param definitions YAML text by index id
 * @param calendars the dates that override or make a calendar, by its name
 * @param ticks historical ones; in a batch they follow any known ticks of the same stamp
 */
public record FactSet(
        Map<String, String> definitions,
        List<Instrument> instruments,
        Map<String, Map<LocalDate, Session>> calendars,
        Map<SeriesKind, Map<String, Series>> series,
        Map<String, TickSeries> ticks,
        List<CorporateAction> actions,
        List<Withholding> withholding,
        List<Disruption> disruptions,
        List<Notification> notifications,
        List<Decision> decisions,
        List<Confirmation> confirmations,
        List<CheckRule> checks) {
    public static final FactSet EMPTY =
            new FactSet(Map.of(), List.of(), Map.of(), Map.of(), Map.of(), List.of(), List.of(), List.of());

    private static final String TYPE = "fact-set/1";

    /** Something that a set has facts about, from {@code earliest} on. No date means from the beginning. */
    public record Touch(
            FactRef.Kind kind, String id, @Nullable LocalDate earliest) {}

    /** Leaves out empty series, so that sets with the same facts are equal. */
    public FactSet {
        Map<SeriesKind, Map<String, Series>> filled = new EnumMap<>(SeriesKind.class);
        for (SeriesKind kind : SeriesKind.values()) {
            filled.put(kind, sorted(series.getOrDefault(kind, Map.of()), values -> !values.isEmpty()));
        }
        definitions = sorted(definitions, text -> true);
        instruments = List.copyOf(instruments);
        calendars = sorted(calendars, dates -> true);
        series = Collections.unmodifiableMap(filled);
        ticks = sorted(ticks, values -> values.size() > 0);
        actions = List.copyOf(actions);
        withholding = List.copyOf(withholding);
        disruptions = List.copyOf(disruptions);
        notifications = List.copyOf(notifications);
        decisions = List.copyOf(decisions);
        confirmations = List.copyOf(confirmations);
        checks = List.copyOf(checks);
    }

    /** A set without notifications, decisions, confirmations and checks. */
    public FactSet(
            Map<String, String> definitions,
            List<Instrument> instruments,
            Map<String, Map<LocalDate, Session>> calendars,
            Map<SeriesKind, Map<String, Series>> series,
            Map<String, TickSeries> ticks,
            List<CorporateAction> actions,
            List<Withholding> withholding,
            List<Disruption> disruptions) {
        this(
                definitions,
                instruments,
                calendars,
                series,
                ticks,
                actions,
                withholding,
                disruptions,
                List.of(),
                List.of(),
                List.of(),
                List.of());
    }

    public static FactSet of(
            Facts facts, Map<String, String> definitions, Map<String, ? extends Map<LocalDate, Session>> calendars) {
        Map<SeriesKind, Map<String, Series>> series = new EnumMap<>(SeriesKind.class);
        for (SeriesKind kind : SeriesKind.values()) {
            series.put(kind, facts.series(kind));
        }
        return new FactSet(
                definitions,
                rows(facts.instruments()),
                new TreeMap<>(calendars),
                series,
                facts.ticks(),
                rows(facts.actions()),
                rows(facts.withholding()),
                rows(facts.disruptions()),
                rows(facts.notifications()),
                rows(facts.decisions()),
                facts.allConfirmations(),
                facts.checks());
    }

    public static FactSet decode(byte[] bytes) {
        return WireReader.message(bytes, TYPE, FactSetCodec::read);
    }

    public byte[] encode() {
        WireWriter out = new WireWriter().text(TYPE);
        FactSetCodec.write(out, this);
        return out.toBytes();
    }

    public Map<String, Series> seriesOf(SeriesKind kind) {
        return series.getOrDefault(kind, Map.of());
    }

    public boolean isEmpty() {
        return equals(EMPTY);
    }

    /** This set with other series and ticks. */
    public FactSet with(Map<SeriesKind, Map<String, Series>> otherSeries, Map<String, TickSeries> otherTicks) {
        return new FactSet(
                definitions,
                instruments,
                calendars,
                otherSeries,
                otherTicks,
                actions,
                withholding,
                disruptions,
                notifications,
                decisions,
                confirmations,
                checks);
    }

    /** This set with other actions and notifications. */
    public FactSet withActions(List<CorporateAction> otherActions, List<Notification> otherNotifications) {
        return new FactSet(
                definitions,
                instruments,
                calendars,
                series,
                ticks,
                otherActions,
                withholding,
                disruptions,
                otherNotifications,
                decisions,
                confirmations,
                checks);
    }

    /** This set with other decisions. */
    public FactSet withDecisions(List<Decision> others) {
        return new FactSet(
                definitions,
                instruments,
                calendars,
                series,
                ticks,
                actions,
                withholding,
                disruptions,
                notifications,
                others,
                confirmations,
                checks);
    }

    /** This set with other confirmations. */
    public FactSet withConfirmations(List<Confirmation> others) {
        return new FactSet(
                definitions,
                instruments,
                calendars,
                series,
                ticks,
                actions,
                withholding,
                disruptions,
                notifications,
                decisions,
                others,
                checks);
    }

    /** This set with other rules for second sources. */
    public FactSet withChecks(List<CheckRule> others) {
        return new FactSet(
                definitions,
                instruments,
                calendars,
                series,
                ticks,
                actions,
                withholding,
                disruptions,
                notifications,
                decisions,
                confirmations,
                others);
    }

    /** Without the prices, rates and FX rates after {@code date}, and the ticks from {@code ticksBefore} on. */
    public FactSet through(LocalDate date, Instant ticksBefore) {
        Map<SeriesKind, Map<String, Series>> kept = new EnumMap<>(SeriesKind.class);
        series.forEach((kind, byId) -> {
            Map<String, Series> cut = new HashMap<>(byId);
            if (kind.isObserved()) {
                cut.replaceAll((id, values) -> values.through(date));
            }
            kept.put(kind, cut);
        });
        return with(kept, ticksBetween(Instant.MIN, ticksBefore));
    }

    /** Without the prices, rates, FX rates and ticks after {@code date}, which for ticks ends at midnight UTC. */
    public FactSet through(LocalDate date) {
        return through(date, date.plusDays(1).atStartOfDay(ZoneOffset.UTC).toInstant());
    }

    /** The ticks stamped at or after {@code from} and before {@code before}. */
    public Map<String, TickSeries> ticksBetween(Instant from, Instant before) {
        Map<String, TickSeries> kept = new HashMap<>(ticks);
        kept.replaceAll((id, all) -> {
            int first = all.ceiling(saturatedNanos(from));
            long[] nanos = new long[Math.max(0, all.ceiling(saturatedNanos(before)) - first)];
            double[] prices = new double[nanos.length];
            Arrays.setAll(nanos, i -> all.epochNanosAt(first + i));
            Arrays.setAll(prices, i -> all.priceAt(first + i));
            return TickSeries.wrap(nanos, prices);
        });
        return kept;
    }

    /**
     * One entry a series or row. Definitions and calendars are not among them. A tick's date is that in UTC. A second
     * source's values, and a pick of one, count as the series that they check.
     */
    public List<Touch> touches() {
        List<Touch> all = new ArrayList<>();
        series.forEach((kind, byId) -> byId.forEach((id, values) -> {
            for (String name : kind.isSecond() ? SecondSources.namesOf(kind, id) : List.of(id)) {
                all.add(new Touch(kind.first().factKind(), name, values.dateAt(0)));
            }
        }));
        confirmations.stream()
                .filter(row -> row.pick() == Confirmation.Pick.SECOND)
                .forEach(row -> all.addAll(picked(row)));
        ticks.forEach((id, values) -> all.add(new Touch(
                FactRef.Kind.TICK,
                id,
                LocalDate.ofInstant(TickSeries.instant(values.epochNanosAt(0)), ZoneOffset.UTC))));
        rowRefs().forEach(ref -> all.add(new Touch(ref.kind(), ref.id(), ref.date())));
        return all;
    }

    /** A pick does not say whether its subject is an instrument, a rate or a pair. */
    private static List<Touch> picked(Confirmation row) {
        return Stream.of(SeriesKind.CLOSES, SeriesKind.RATES, SeriesKind.FX)
                .filter(kind -> kind != SeriesKind.FX || row.subject().equals(Pairs.of(row.subject())))
                .flatMap(kind -> SecondSources.namesOf(kind, row.subject()).stream()
                        .map(name -> new Touch(kind.factKind(), name, row.date())))
                .toList();
    }

    /** The first date for which it may change an FX rate that is in use. */
    public Optional<LocalDate> firstFxDate() {
        return touches().stream()
                .filter(touch -> touch.kind() == FactRef.Kind.FX || touch.kind() == FactRef.Kind.CHECK)
                .map(touch -> Objects.requireNonNullElse(touch.earliest(), LocalDate.of(1, 1, 1)))
                .min(Comparator.naturalOrder());
    }

    /** The references of all that is neither a series nor a tick. */
    Stream<FactRef> rowRefs() {
        return Stream.of(
                        instruments.stream().map(FactSet::ref),
                        actions.stream().map(CorporateAction::ref),
                        withholding.stream().map(FactSet::ref),
                        disruptions.stream().map(FactSet::ref),
                        decisions.stream().map(Decision::ref),
                        confirmations.stream().map(Confirmation::ref),
                        checks.stream().map(CheckRule::ref))
                .flatMap(refs -> refs);
    }

    public static FactRef ref(Instrument row) {
        return FactRef.of(FactRef.Kind.INSTRUMENT, row.id(), row.validFrom());
    }

    public static FactRef ref(Withholding row) {
        return FactRef.of(FactRef.Kind.WITHHOLDING, row.subject(), row.validFrom());
    }

    public static FactRef ref(Disruption row) {
        return FactRef.of(FactRef.Kind.DISRUPTION, row.instrumentOrExchange(), row.date());
    }

    private static long saturatedNanos(Instant time) {
        long limit = Long.MAX_VALUE / 1_000_000_000L;
        if (Math.abs(time.getEpochSecond()) >= limit) {
            return time.getEpochSecond() < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
        }
        return TickSeries.epochNanos(time);
    }

    private static <K, T> List<T> rows(Map<K, List<T>> grouped) {
        return new TreeMap<>(grouped).values().stream().flatMap(List::stream).toList();
    }

    private static <T> Map<String, T> sorted(Map<String, T> all, Predicate<T> keep) {
        Map<String, T> kept = new TreeMap<>(all);
        kept.values().removeIf(keep.negate());
        return Collections.unmodifiableMap(kept);
    }
}
