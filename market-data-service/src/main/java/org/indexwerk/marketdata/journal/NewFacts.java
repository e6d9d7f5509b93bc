package org.indexwerk.marketdata.journal;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.contracts.facts.Provenance;
import org.indexwerk.engine.calendar.Session;
import org.indexwerk.engine.decisions.DecisionWording;
import org.indexwerk.engine.facts.CheckRule;
import org.indexwerk.engine.facts.Confirmation;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.facts.Disruption;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.FieldTexts;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.formats.Place;
import org.indexwerk.formats.Problem;
import org.indexwerk.formats.definitions.DefinitionReader;
import org.jspecify.annotations.Nullable;

/** Sorts an offer into what is new, what is already accepted, and what contradicts it. */
public final class NewFacts {
    static final int MOST_LISTED = 10_000;

    private final Offer offer;
    private final KnownFacts known;
    private final Facts facts;
    private final List<Problem> conflicts = new ArrayList<>();
    private long conflictCount;
    private @Nullable FieldTexts fieldTexts;

    private NewFacts(Offer offer, KnownFacts known) {
        this.offer = offer;
        this.known = known;
        this.facts = known.facts();
    }

    /** What the offer adds. Throws a {@link ConflictException}, or a BookException if a definition does not fit. */
    public static FactSet of(Offer offer, KnownFacts known) {
        NewFacts newFacts = new NewFacts(offer, known);
        FactSet added = newFacts.added();
        if (newFacts.conflictCount > 0) {
            newFacts.conflicts.sort(Comparator.comparing(Problem::file).thenComparingInt(Problem::line));
            throw new ConflictException(newFacts.conflicts, newFacts.conflictCount);
        }
        DefinitionFit.check(added, offer.origins(), known);
        return added;
    }

    private FactSet added() {
        FactSet offered = offer.facts();
        Map<SeriesKind, Map<String, Series>> series = new EnumMap<>(SeriesKind.class);
        offered.series().forEach((kind, byId) -> {
            Map<String, Series> fresh = new TreeMap<>(byId);
            fresh.replaceAll((id, values) -> newValues(kind, id, values));
            series.put(kind, fresh);
        });
        Map<String, TickSeries> ticks = new TreeMap<>(offered.ticks());
        ticks.replaceAll(this::newTicks);
        return new FactSet(
                        newDefinitions(),
                        newRows(
                                offered.instruments(),
                                row -> facts.instruments().get(row.id()),
                                FactSet::ref,
                                row -> "The instrument " + row.id() + Wording.from(row.validFrom()),
                                Wording::instrument),
                        newCalendarDates(),
                        series,
                        ticks,
                        newRows(
                                offered.actions(),
                                row -> facts.actions().get(row.instrument()),
                                CorporateAction::ref,
                                row -> "The " + row.key() + " of " + row.instrument() + " on " + row.exDate(),
                                Wording::action),
                        newRows(
                                offered.withholding(),
                                row -> facts.withholding().get(row.subject()),
                                FactSet::ref,
                                row -> "The withholding rate of " + row.subject() + Wording.from(row.validFrom()),
                                row -> Wording.number(row.ratePercent())),
                        newRows(
                                offered.disruptions(),
                                this::disruptionsOfItsKind,
                                FactSet::ref,
                                row -> "The disruption of " + row.instrumentOrExchange() + " on " + row.date(),
                                row -> Wording.cells("note", row.note())))
                .withDecisions(newRows(
                        offered.decisions(),
                        row -> facts.decisionsOf(row.index()),
                        Decision::ref,
                        row -> "The decision '" + row.key() + "' on " + row.index() + " for " + row.effective(),
                        row -> "'" + DecisionWording.text(row) + "'"))
                .withConfirmations(newConfirmations())
                .withChecks(newRows(
                        offered.checks(),
                        rule -> facts.checks(),
                        CheckRule::ref,
                        rule -> "The check of " + rule.title() + Wording.from(rule.validFrom()),
                        Wording::check));
    }

    /** One that differs only in its reason is known. */
    private List<Confirmation> newConfirmations() {
        Map<FactRef, Confirmation> seen = new HashMap<>();
        if (!offer.facts().confirmations().isEmpty()) {
            facts.allConfirmations().forEach(row -> seen.put(row.ref(), row));
        }
        List<Confirmation> fresh = new ArrayList<>();
        for (Confirmation row : offer.facts().confirmations()) {
            Confirmation accepted = seen.putIfAbsent(row.ref(), row);
            if (accepted == null) {
                fresh.add(row);
            } else if (accepted.pick() != row.pick()) {
                conflict(
                        placeOf(row.ref()),
                        known.origin(row.ref()),
                        "The pick for " + row.subject() + " on " + row.date(),
                        Objects.requireNonNull(row.pick()).label(),
                        Objects.requireNonNull(accepted.pick()).label());
            }
        }
        return fresh;
    }

    private Map<String, String> newDefinitions() {
        Map<String, String> fresh = new TreeMap<>();
        offer.facts().definitions().forEach((id, text) -> {
            String accepted = known.texts().get(id);
            if (accepted == null) {
                fresh.put(id, text);
            } else if (!accepted.equals(text)
                    && !DefinitionReader.read(id, text)
                            .equals(known.definitions().get(id))) {
                conflict(
                        offer.origins().of(id, "id").orElse(new Place("indices", 0)),
                        known.originOfDefinition(id),
                        "The definition of " + id,
                        Wording.linesNotIn(text, accepted),
                        Wording.linesNotIn(accepted, text));
            }
        });
        return fresh;
    }

    private Map<String, Map<LocalDate, Session>> newCalendarDates() {
        Map<String, Map<LocalDate, Session>> all = known.calendarDates();
        Map<String, Map<LocalDate, Session>> fresh = new TreeMap<>();
        offer.facts().calendars().forEach((name, dates) -> {
            Map<LocalDate, Session> accepted = all.getOrDefault(name, Map.of());
            Map<LocalDate, Session> added = new TreeMap<>();
            new TreeMap<>(dates).forEach((date, session) -> {
                Session before = accepted.get(date);
                if (before == null) {
                    added.put(date, session);
                } else if (before != session) {
                    conflict(
                            new Place("calendars/" + name + ".csv", 0),
                            known.originOfCalendarDate(name, date),
                            "The calendar " + name + " on " + date,
                            Wording.session(session),
                            Wording.session(before));
                }
            });
            if (!added.isEmpty() || !all.containsKey(name)) {
                fresh.put(name, added);
            }
        });
        return fresh;
    }

    private Series newValues(SeriesKind kind, String id, Series offered) {
        Series accepted = facts.series(kind).getOrDefault(id, Series.EMPTY);
        if (accepted.isEmpty() || accepted.epochDayAt(accepted.size() - 1) < offered.epochDayAt(0)) {
            return offered;
        }
        int[] days = new int[offered.size()];
        double[] values = new double[offered.size()];
        int size = 0;
        int at = Math.max(0, accepted.floor(offered.dateAt(0)));
        for (int i = 0; i < offered.size(); i++) {
            while (at < accepted.size() && accepted.epochDayAt(at) < offered.epochDayAt(i)) {
                at++;
            }
            if (at == accepted.size() || accepted.epochDayAt(at) != offered.epochDayAt(i)) {
                days[size] = offered.epochDayAt(i);
                values[size++] = offered.valueAt(i);
            } else if (accepted.valueAt(at) != offered.valueAt(i)) {
                LocalDate date = offered.dateAt(i);
                conflict(
                        placeOf(FactRef.of(kind.factKind(), id, date)),
                        known.origin(kind, id, date),
                        "The " + kind.noun() + " of " + id + " on " + date,
                        written(offered.valueAt(i)),
                        written(accepted.valueAt(at)));
            }
        }
        return Series.wrap(Arrays.copyOf(days, size), Arrays.copyOf(values, size));
    }

    private String written(double value) {
        if (fieldTexts == null) {
            fieldTexts = new FieldTexts(
                    List.of(facts.series(SeriesKind.TEXTS), offer.facts().seriesOf(SeriesKind.TEXTS)));
        }
        return fieldTexts.written(value);
    }

    /** A tick is known by its instrument, its stamp and its position among the ticks of that stamp. */
    private TickSeries newTicks(String id, TickSeries offered) {
        TickSeries accepted = facts.ticks().getOrDefault(id, TickSeries.EMPTY);
        long[] nanos = new long[offered.size()];
        double[] prices = new double[offered.size()];
        int size = 0;
        int at = accepted.ceiling(offered.epochNanosAt(0));
        for (int i = 0; i < offered.size(); i++) {
            long stamp = offered.epochNanosAt(i);
            while (at < accepted.size() && accepted.epochNanosAt(at) < stamp) {
                at++;
            }
            if (at == accepted.size() || accepted.epochNanosAt(at) != stamp) {
                nanos[size] = stamp;
                prices[size++] = offered.priceAt(i);
                continue;
            }
            if (accepted.priceAt(at) != offered.priceAt(i)) {
                conflict(
                        placeOf(FactRef.tick(id, i)),
                        known.origin(FactRef.tick(id, at)),
                        "Tick " + (i - offered.ceiling(stamp) + 1) + " of " + id + " at " + TickSeries.instant(stamp),
                        Wording.number(offered.priceAt(i)),
                        Wording.number(accepted.priceAt(at)));
            }
            at++;
        }
        return TickSeries.wrap(Arrays.copyOf(nanos, size), Arrays.copyOf(prices, size));
    }

    private List<Disruption> disruptionsOfItsKind(Disruption offered) {
        return facts.disruptions().getOrDefault(offered.date(), List.of()).stream()
                .filter(accepted -> accepted.kind() == offered.kind())
                .toList();
    }

    private <T> List<T> newRows(
            List<T> offered,
            Function<T, @Nullable List<T>> acceptedNear,
            Function<T, FactRef> identity,
            Function<T, String> subject,
            Function<T, String> value) {
        List<T> fresh = new ArrayList<>();
        for (T row : offered) {
            FactRef ref = identity.apply(row);
            Optional<T> accepted = Stream.ofNullable(acceptedNear.apply(row))
                    .flatMap(List::stream)
                    .filter(other -> identity.apply(other).equals(ref))
                    .findFirst();
            if (accepted.isEmpty()) {
                fresh.add(row);
            } else if (!accepted.get().equals(row)) {
                conflict(
                        placeOf(ref),
                        known.origin(ref),
                        subject.apply(row),
                        value.apply(row),
                        value.apply(accepted.get()));
            }
        }
        return fresh;
    }

    private Place placeOf(FactRef fact) {
        return offer.origins().of(fact).orElse(new Place("the book", 0));
    }

    private void conflict(Place place, Optional<Provenance> origin, String subject, String offered, String accepted) {
        if (++conflictCount <= MOST_LISTED) {
            String whence = origin.map(batch -> " in batch " + batch.batch() + " (" + batch.source() + ", sent by "
                            + batch.submitter() + " at " + batch.receivedAt().truncatedTo(ChronoUnit.SECONDS) + ")")
                    .orElse("");
            conflicts.add(new Problem(
                    place,
                    subject + " is " + offered + ", but was accepted as " + accepted + whence
                            + ". Send the accepted value, or leave this one out."));
        }
    }
}
