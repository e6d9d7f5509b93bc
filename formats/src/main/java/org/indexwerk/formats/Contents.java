package org.indexwerk.formats;

import java.time.LocalDate;
import java.util.ArrayList;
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
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.calendar.Session;
import org.indexwerk.engine.decisions.Decision;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Confirmation;
import org.indexwerk.engine.facts.Disruption;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.facts.Withholding;
import org.indexwerk.formats.calendars.BuiltInCalendars;

/** What has been read of a book so far, and where each fact stood. */
final class Contents implements Origins {
    final Report report;
    final boolean wholeBook;
    final Ids ids = new Ids();
    final TickStore ticks = new TickStore();
    final AdjustmentChecks adjustments = new AdjustmentChecks();
    final Map<String, DefinitionFile> definitions = new TreeMap<>();
    final Actions actions;
    final Notifications notifications;
    final Ledger<FactRef, Instrument> instruments;
    final Ledger<FactRef, Withholding> withholding;
    final Ledger<FactRef, Decision> decisions;
    final Map<String, Ledger<LocalDate, Session>> calendars = new TreeMap<>();
    final Map<Disruption, Disruption> disruptions = new HashMap<>();
    final Map<FactRef, Place> disruptionPlaces = new LinkedHashMap<>();
    private final Map<FactRef, Map.Entry<Confirmation, Place>> confirmations = new HashMap<>();
    private final Map<SeriesKind, SeriesStore> series = new EnumMap<>(SeriesKind.class);

    Contents(Report report, boolean wholeBook) {
        this.report = report;
        this.wholeBook = wholeBook;
        this.actions = new Actions(report, ids);
        this.notifications = new Notifications(report);
        this.instruments = new Ledger<>(report);
        this.withholding = new Ledger<>(report);
        this.decisions = new Ledger<>(report);
        for (SeriesKind kind : SeriesKind.values()) {
            series.put(kind, new SeriesStore(kind));
        }
    }

    SeriesStore series(SeriesKind kind) {
        return Objects.requireNonNull(series.get(kind));
    }

    void add(Instrument row, Place place) {
        instruments.put(
                FactRef.of(FactRef.Kind.INSTRUMENT, row.id(), row.validFrom()),
                row,
                place,
                (earlier, there) -> row.id() + " is described differently in " + there
                        + ". Remove one row, or give the newer one its 'valid_from'.");
    }

    void add(Withholding rate, Place place) {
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
    void add(Disruption disruption, Place place) {
        Disruption bare = new Disruption(disruption.date(), disruption.instrumentOrExchange(), disruption.kind(), null);
        Comparator<Disruption> byNote =
                Comparator.comparing(Disruption::note, Comparator.nullsLast(Comparator.naturalOrder()));
        disruptions.merge(bare, disruption, (one, other) -> byNote.compare(one, other) <= 0 ? one : other);
        disruptionPlaces.putIfAbsent(
                FactRef.of(FactRef.Kind.DISRUPTION, disruption.instrumentOrExchange(), disruption.date()), place);
    }

    /** Two people may confirm one fact in other words. The first in the alphabet stays, whatever the order of rows. */
    void add(Confirmation confirmation, Place place) {
        confirmations.merge(
                confirmation.ref(),
                Map.entry(confirmation, place),
                (one, other) -> one.getKey().reason().compareTo(other.getKey().reason()) <= 0 ? one : other);
    }

    void add(Decision decision, Place place) {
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

    void add(String calendar, LocalDate date, Session session, Place place) {
        calendar(calendar)
                .put(
                        date,
                        session,
                        place,
                        (earlier, there) -> date + " has another status in " + there + ". Remove one of them.");
    }

    Ledger<LocalDate, Session> calendar(String name) {
        return calendars.computeIfAbsent(name, key -> new Ledger<>(report));
    }

    /** The book, or a {@link BookException} if anything was refused. {@code inBook} is false for a file by itself. */
    Book finish(boolean inBook) {
        Map<String, Map<LocalDate, Session>> calendarDates = new TreeMap<>();
        calendars.forEach(
                (name, dates) -> calendarDates.put(name, Collections.unmodifiableMap(new TreeMap<>(dates.values()))));
        Facts.Builder builder = Facts.builder(BuiltInCalendars.all().overriddenBy(calendarDates));
        report.reading("the book", findings -> {
            series(SeriesKind.CLOSE).finish(report, inBook).forEach(builder::closes);
            series(SeriesKind.VOLUME).finish(report, inBook).forEach(builder::volumes);
            series(SeriesKind.RATE).finish(report, inBook).forEach(builder::rates);
            series(SeriesKind.FX).finish(report, inBook).forEach(builder::fx);
            series(SeriesKind.SHARES).finish(report, inBook).forEach(builder::shares);
            ticks.finish().forEach(builder::ticks);
        });
        report.throwIfRefused();
        instruments.values().values().forEach(builder::instrument);
        actions.ledger().values().values().forEach(builder::action);
        withholding.values().values().forEach(builder::withholding);
        disruptions.values().forEach(builder::disruption);
        confirmations.values().forEach(row -> builder.confirmation(row.getKey()));
        decisions.values().values().forEach(builder::decision);
        // A part of a book is reconciled by whoever knows the rest.
        Facts facts = notifications.addedTo(builder, wholeBook || !inBook);
        adjustments.check(facts, this, report);
        if (wholeBook) {
            CrossChecks.note(facts, this);
        }
        Map<String, String> texts = new TreeMap<>();
        List<IndexDefinition> read = new ArrayList<>();
        definitions.forEach((id, file) -> {
            texts.put(id, file.text());
            read.add(file.definition());
        });
        return new Book(read, texts, facts, calendarDates, this, report.notes());
    }

    @Override
    public Optional<Place> of(FactRef fact) {
        return switch (fact.kind()) {
            case CLOSE -> series(SeriesKind.CLOSE).placeOf(fact.id(), fact.date());
            case RATE -> series(SeriesKind.RATE).placeOf(fact.id(), fact.date());
            case FX -> series(SeriesKind.FX).placeOf(fact.id(), fact.date());
            case SHARES -> series(SeriesKind.SHARES).placeOf(fact.id(), fact.date());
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
