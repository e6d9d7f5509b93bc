package org.indexwerk.marketdata.uploads;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.engine.calendar.Calendars;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.Place;
import org.indexwerk.formats.Problem;
import org.indexwerk.formats.actions.Plausibility;
import org.indexwerk.formats.contents.Demand;
import org.indexwerk.marketdata.journal.Offer;
import org.jspecify.annotations.Nullable;

/** What a plain submission goes through beyond its reading. A correction does not: a person answers for that. */
final class Screening {
    private final Offer offer;
    private final KnownFacts known;
    private final Facts offered;
    private @Nullable Demand demand;

    private Screening(Offer offer, KnownFacts known) {
        this.offer = offer;
        this.known = known;
        FactSet set = offer.facts();
        Facts.Builder builder = Facts.builder(Calendars.NONE);
        set.instruments().forEach(builder::instrument);
        set.actions().forEach(builder::action);
        set.decisions().forEach(builder::decision);
        set.seriesOf(SeriesKind.CLOSES).forEach(builder::closes);
        this.offered = builder.build();
    }

    /**
     * The offer without the values that differ from accepted ones and that no index reads, so that they hold nothing up.
     * Throws a {@link BookException} for an action that the accepted closes may already contain.
     */
    static Offer of(Offer offer, KnownFacts known) {
        Screening screening = new Screening(offer, known);
        screening.refuseLateActions();
        screening.refuseLateWeights();
        Offer screened = screening.withoutUnreadConflicts();
        LateDifferences.refuse(screened, known, screening::isRead);
        return screened;
    }

    /** Only the first part of that, for a caller that deals with the other conflicts itself. */
    static Offer withoutUnreadConflicts(Offer offer, KnownFacts known) {
        return new Screening(offer, known).withoutUnreadConflicts();
    }

    private void refuseLateActions() {
        Plausibility plausibility = new Plausibility(known.facts(), offered);
        List<Problem> problems = new ArrayList<>();
        for (CorporateAction action : offer.facts().actions()) {
            plausibility
                    .faultOfLate(action)
                    .ifPresent(fault -> problems.add(new Problem(
                            placeOf(action.ref()),
                            fault + " Send it as a correction, as with 'load --correct'."
                                    + " If the closes are adjusted, send their file with it.")));
        }
        if (!problems.isEmpty()) {
            throw new BookException(problems);
        }
    }

    /** Days after a weights file's date have been closed without it. The first weights of an index change no close. */
    private void refuseLateWeights() {
        Facts accepted = known.facts();
        Map<String, LocalDate> newestCloses = new HashMap<>();
        for (String id : offer.facts().seriesOf(SeriesKind.WEIGHTS).isEmpty()
                ? Set.<String>of()
                : accepted.series(SeriesKind.WEIGHTS).keySet()) {
            accepted.closesOf(SeriesKind.instrumentOf(id))
                    .lastDate()
                    .filter(date -> known.definitions().containsKey(SeriesKind.tableOf(id)))
                    .ifPresent(date -> newestCloses.merge(
                            SeriesKind.tableOf(id), date, BinaryOperator.maxBy(Comparator.naturalOrder())));
        }
        offer.facts().seriesOf(SeriesKind.WEIGHTS).forEach((id, weights) -> {
            LocalDate newest = newestCloses.getOrDefault(SeriesKind.tableOf(id), LocalDate.MIN);
            for (int i = 0; i < weights.size() && weights.dateAt(i).isBefore(newest); i++) {
                if (accepted.series(SeriesKind.WEIGHTS, id).find(weights.dateAt(i)) < 0) {
                    throw new BookException(
                            List.of(
                                    new Problem(
                                            placeOf(SeriesKind.WEIGHTS.ref(id, weights.dateAt(i))),
                                            "These weights of " + SeriesKind.tableOf(id) + " are for "
                                                    + weights.dateAt(i) + ", and there are closes up to " + newest
                                                    + " already. They would change published levels, so send them as a correction, as with 'load --correct'.")));
                }
            }
        });
    }

    private Offer withoutUnreadConflicts() {
        List<Problem> notes = new ArrayList<>(offer.notes());
        Map<SeriesKind, Map<String, Series>> kept = new EnumMap<>(SeriesKind.class);
        offer.facts().series().forEach((kind, byId) -> {
            Map<String, Series> some = new TreeMap<>(byId);
            some.replaceAll((id, values) -> withoutConflicts(kind, id, values, notes));
            kept.put(kind, some);
        });
        // Files that no index needs are better refused than accepted in part.
        return notes.size() > offer.notes().size() && holdsAnythingRead()
                ? new Offer(offer.facts().with(kept, offer.facts().ticks()), offer.origins(), notes)
                : offer;
    }

    private Series withoutConflicts(SeriesKind kind, String id, Series values, List<Problem> notes) {
        Series accepted = known.facts().series(kind).getOrDefault(id, Series.EMPTY);
        if (accepted.floor(values.dateAt(0).minusDays(1)) == accepted.size() - 1) {
            return values;
        }
        int[] days = new int[values.size()];
        double[] kept = new double[values.size()];
        int size = 0;
        LocalDate first = null;
        for (int i = 0; i < values.size(); i++) {
            int at = accepted.find(values.dateAt(i));
            if (at < 0 || accepted.valueAt(at) == values.valueAt(i)) {
                days[size] = values.epochDayAt(i);
                kept[size++] = values.valueAt(i);
            } else if (first == null) {
                first = values.dateAt(i);
            }
        }
        if (first == null || isRead(kind, id)) {
            return values;
        }
        notes.add(new Problem(
                placeOf(FactRef.of(kind.factKind(), id, first)),
                "The accepted " + kind.name().toLowerCase(Locale.ROOT) + " of " + id + " differ from these in "
                        + (values.size() - size)
                        + " of " + values.size() + ", first on " + first
                        + ". No index reads them, so they stay as they are. A correction changes them."));
        return Series.wrap(Arrays.copyOf(days, size), Arrays.copyOf(kept, size));
    }

    private boolean holdsAnythingRead() {
        return offer.facts().series().entrySet().stream()
                .anyMatch(kind -> kind.getValue().keySet().stream().anyMatch(id -> isRead(kind.getKey(), id)));
    }

    private boolean isRead(SeriesKind kind, String id) {
        if (demand == null) {
            demand = new Demand(offer.indicesWith(known), List.of(known.facts(), offered));
        }
        return switch (kind) {
            case CLOSES, SECOND_CLOSES -> demand.readsInstrument(id);
            case VOLUMES, SHARES, FREE_FLOATS -> demand.readsFiguresOf(id);
            case FORWARDS, FIELDS, WEIGHTS -> true;
            case TEXTS -> false;
            case RATES, SECOND_RATES -> demand.readsRate(id);
            case FX, SECOND_FX -> demand.readsPair(id);
        };
    }

    private Place placeOf(FactRef fact) {
        return offer.origins().of(fact).orElse(new Place("the book", 0));
    }
}
