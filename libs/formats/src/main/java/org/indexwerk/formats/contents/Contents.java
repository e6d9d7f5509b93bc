package org.indexwerk.formats.contents;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.calendar.Calendars;
import org.indexwerk.engine.calendar.Session;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.CheckRule;
import org.indexwerk.engine.facts.Confirmation;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.facts.Disruption;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.facts.Withholding;
import org.indexwerk.formats.Origins;
import org.indexwerk.formats.Place;
import org.indexwerk.formats.actions.Notifications;
import org.indexwerk.formats.definitions.DefinitionFile;
import org.indexwerk.formats.layouts.ValueKind;
import org.indexwerk.formats.names.Ids;
import org.indexwerk.formats.report.Ledger;
import org.indexwerk.formats.report.Report;
import org.jspecify.annotations.Nullable;

/** What has been read of a book so far, and where each fact stood. */
public final class Contents implements Origins {
    public final Report report;
    public final boolean wholeBook;
    public final Ids ids = new Ids();
    public final TickStore ticks = new TickStore();
    public final Faults faults = new Faults(this);
    public final TextCodes textCodes = new TextCodes();
    public final Map<String, DefinitionFile> definitions = new TreeMap<>();
    public final Actions actions;
    public final Notifications notifications;
    public final Ledger<FactRef, Instrument> instruments;
    public final Ledger<FactRef, Withholding> withholding;
    public final Ledger<FactRef, CheckRule> checks;
    final Ledger<FactRef, Decision> decisions;
    final Map<String, Ledger<LocalDate, Session>> calendars = new TreeMap<>();
    final Map<Disruption, Disruption> disruptions = new HashMap<>();
    public final Map<FactRef, Place> disruptionPlaces = new LinkedHashMap<>();
    private final Map<FactRef, Map.Entry<Confirmation, Place>> confirmations = new HashMap<>();
    private final Map<ValueKind, SeriesStore> series = new EnumMap<>(ValueKind.class);
    private final Map<ValueKind, SeriesStore> secondSeries = new EnumMap<>(ValueKind.class);

    /** The facts that were accepted earlier, to which these files add. */
    public Facts known = Facts.builder(Calendars.NONE).build();

    public Collection<IndexDefinition> knownDefinitions = List.of();

    /** Where closes from outside these files are found. */
    public Function<String, Series> otherCloses = id -> known.closesOf(id);

    /** Whether a platform will keep the facts, without the files, and add more to them later. */
    public boolean upload;

    /** Whether the files are a platform's export. It has checked their facts already, so they must open as they are. */
    public boolean export;

    /**
     * If a definition could not be read, nobody knows which facts it needs. Then all count as read, so that every fault
     * is reported in one run.
     */
    public boolean hasFaultyDefinition;

    private @Nullable Demand demand;

    public Contents(Report report, boolean wholeBook) {
        this.report = report;
        this.wholeBook = wholeBook;
        this.actions = new Actions(report, faults);
        this.notifications = new Notifications(report);
        this.instruments = new Ledger<>(report);
        this.withholding = new Ledger<>(report);
        this.decisions = new Ledger<>(report);
        this.checks = new Ledger<>(report);
        for (ValueKind kind : ValueKind.values()) {
            series.put(kind, new SeriesStore(kind, textCodes::written));
            secondSeries.put(kind, new SeriesStore(kind, textCodes::written));
        }
    }

    public SeriesStore series(ValueKind kind) {
        return Objects.requireNonNull(series.get(kind));
    }

    /** The first source's or the second's. */
    public SeriesStore series(ValueKind kind, boolean second) {
        return second ? Objects.requireNonNull(secondSeries.get(kind)) : series(kind);
    }

    /** Call it only once the definitions, instruments, decisions and actions have been read. */
    public Demand demand() {
        if (demand == null) {
            Facts.Builder read = Facts.builder(Calendars.NONE);
            instruments.values().values().forEach(read::instrument);
            decisions.values().values().forEach(read::decision);
            actions.ledger().values().values().forEach(read::action);
            notifications.statedActions().forEach(read::action);
            series(ValueKind.WEIGHT).ids().forEach(id -> read.series(SeriesKind.WEIGHTS, id, Series.EMPTY));
            List<IndexDefinition> all = new ArrayList<>(knownDefinitions);
            definitions.values().forEach(file -> all.add(file.definition()));
            demand = new Demand(hasFaultyDefinition ? List.of() : all, List.of(known, read.build()));
        }
        return demand;
    }

    /** Has the demand worked out anew. Weights name further members, and the dividends of downloads further currencies. */
    public void forgetDemand() {
        demand = null;
    }

    /** The instrument's closes from the files that have been taken so far, and those from outside. */
    public Series closesSoFar(String id) {
        Map<LocalDate, Double> closes = new HashMap<>();
        Series outside = otherCloses.apply(id);
        for (int i = 0; i < outside.size(); i++) {
            closes.put(outside.dateAt(i), outside.valueAt(i));
        }
        series(ValueKind.CLOSE).forEach(id, closes::put);
        return Series.of(closes);
    }

    public void add(Instrument row, Place place) {
        instruments.put(
                FactRef.of(FactRef.Kind.INSTRUMENT, row.id(), row.validFrom()),
                row,
                place,
                (earlier, there) -> row.id() + " is described differently in " + there
                        + ". Remove one row, or give the newer one its 'valid_from'.");
    }

    public void add(Withholding rate, Place place) {
        withholding.put(
                FactRef.of(FactRef.Kind.WITHHOLDING, rate.subject(), rate.validFrom()),
                rate,
                place,
                (earlier, there) ->
                        "The withholding rate of " + rate.subject() + " is " + Numbers.text(rate.ratePercent())
                                + ", but " + there + " says " + Numbers.text(earlier.ratePercent())
                                + ". Remove one row, or give the newer one its 'valid_from'.");
    }

    /** A note is no part of the fact. Of two, the first in the alphabet stays, so that the order of rows does not matter. */
    public void add(Disruption disruption, Place place) {
        Disruption bare = new Disruption(disruption.date(), disruption.instrumentOrExchange(), disruption.kind(), null);
        Comparator<Disruption> byNote =
                Comparator.comparing(Disruption::note, Comparator.nullsLast(Comparator.naturalOrder()));
        disruptions.merge(bare, disruption, (one, other) -> byNote.compare(one, other) <= 0 ? one : other);
        disruptionPlaces.putIfAbsent(
                FactRef.of(FactRef.Kind.DISRUPTION, disruption.instrumentOrExchange(), disruption.date()), place);
    }

    /** Two people may confirm one fact in other words. The first in the alphabet stays, whatever the order of rows. */
    public void add(Confirmation confirmation, Place place) {
        Map.Entry<Confirmation, Place> earlier = confirmations.get(confirmation.ref());
        if (earlier != null && earlier.getKey().pick() != confirmation.pick()) {
            report.error(
                    place,
                    "For " + confirmation.subject() + " on " + confirmation.date() + ", " + earlier.getValue()
                            + " picks the other source. Remove one of the rows.");
        }
        confirmations.merge(
                confirmation.ref(),
                Map.entry(confirmation, place),
                (one, other) -> one.getKey().reason().compareTo(other.getKey().reason()) <= 0 ? one : other);
    }

    public void add(CheckRule rule, Place place) {
        checks.put(
                rule.ref(),
                rule,
                place,
                (earlier, there) -> "The check of " + rule.title() + " is stated differently in " + there
                        + ". Remove one row, or give the newer one its 'valid_from'.");
    }

    public void add(Decision decision, Place place) {
        if (!ids.isIndex(decision.index())) {
            report.error(place, "There is no index " + decision.index() + ". Correct the id, or add its definition.");
        }
        decisions.put(
                decision.ref(),
                decision,
                place,
                (earlier, there) -> "The decision '" + decision.key() + "' on " + decision.index() + " for "
                        + decision.effective() + " is also in " + there + ", and differs. Remove one of them.");
    }

    public void add(String calendar, LocalDate date, Session session, Place place) {
        calendar(calendar)
                .put(
                        date,
                        session,
                        place,
                        (earlier, there) -> date + " has another status in " + there + ". Remove one of them.");
    }

    public Ledger<LocalDate, Session> calendar(String name) {
        return calendars.computeIfAbsent(name, key -> new Ledger<>(report));
    }

    /** The book's own dates, by calendar. */
    public Map<String, Map<LocalDate, Session>> calendarDates() {
        Map<String, Map<LocalDate, Session>> byCalendar = new TreeMap<>();
        calendars.forEach(
                (name, dates) -> byCalendar.put(name, Collections.unmodifiableMap(new TreeMap<>(dates.values()))));
        return byCalendar;
    }

    /** Adds the facts that are not series. */
    public void addRowsTo(Facts.Builder builder) {
        instruments.values().values().forEach(builder::instrument);
        actions.ledger().values().values().forEach(builder::action);
        withholding.values().values().forEach(builder::withholding);
        disruptions.values().forEach(builder::disruption);
        confirmations.values().forEach(row -> builder.confirmation(row.getKey()));
        decisions.values().values().forEach(builder::decision);
        checks.values().values().forEach(builder::check);
    }

    @Override
    public Optional<Place> of(FactRef fact) {
        return switch (fact.kind()) {
            case CLOSE,
                    RATE,
                    FX,
                    SHARES,
                    FREE_FLOAT,
                    FORWARD,
                    FIELD,
                    WEIGHT,
                    TEXT,
                    SECOND_CLOSE,
                    SECOND_RATE,
                    SECOND_FX ->
                SeriesKind.of(fact.kind()).flatMap(stored -> ValueKind.of(stored.first())
                        .flatMap(kind -> series(kind, stored.isSecond()).placeOf(fact.id(), fact.date())));
            case CHECK -> checks.placeOf(fact);
            case TICK -> ticks.placeOf(fact.id(), fact.detail().isEmpty() ? 0 : Long.parseLong(fact.detail()));
            case ACTION -> actions.ledger().placeOf(fact).or(() -> notifications.placeOf(fact));
            case WITHHOLDING -> withholding.placeOf(fact);
            case DECISION -> decisions.placeOf(fact);
            case CONFIRMATION -> Optional.ofNullable(confirmations.get(fact)).map(Map.Entry::getValue);
            case INSTRUMENT -> instruments.placeOf(fact);
            case DISRUPTION ->
                Optional.ofNullable(disruptionPlaces.get(FactRef.of(fact.kind(), fact.id(), fact.date())));
        };
    }

    @Override
    public Optional<Place> of(String indexId, String key) {
        return Optional.ofNullable(definitions.get(indexId)).map(file -> file.placeOf(key));
    }
}
