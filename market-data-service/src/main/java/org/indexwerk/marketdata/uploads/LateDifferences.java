package org.indexwerk.marketdata.uploads;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.engine.doubts.Doubt;
import org.indexwerk.engine.doubts.SourceDoubts;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.facts.TwoSources;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.Place;
import org.indexwerk.formats.Problem;
import org.indexwerk.marketdata.journal.ConflictException;
import org.indexwerk.marketdata.journal.NewFacts;
import org.indexwerk.marketdata.journal.Offer;

/**
 * A doubt withdraws the closes from its day on. So a second source's history, or a stricter rule, must not raise one
 * long after that day unless a person answers for it, by a correction.
 */
final class LateDifferences {
    /** A source that lags by less is part of the daily work. */
    private static final int RECENT_DAYS = 7;

    private static final int MOST_LISTED = 100;

    private final Offer offer;
    private final Facts before;
    private final Facts after;
    private final List<Problem> problems = new ArrayList<>();

    private LateDifferences(Offer offer, Facts before, Facts after) {
        this.offer = offer;
        this.before = before;
        this.after = after;
    }

    /** Throws a {@link BookException} that names each such value of a series that an index reads. */
    static void refuse(Offer offer, KnownFacts known, BiPredicate<SeriesKind, String> isRead) {
        FactSet sent = offer.facts();
        if (!known.facts().hasSecondSource()
                && sent.series().keySet().stream()
                        .noneMatch(
                                kind -> kind.isSecond() && !sent.seriesOf(kind).isEmpty())) {
            return;
        }
        FactSet added;
        try {
            added = NewFacts.of(
                    offer.with(FactSet.EMPTY.with(sent.series(), Map.of()).withChecks(sent.checks())), known);
        } catch (ConflictException e) {
            // The journal refuses this offer, and then lists its conflicts of every kind.
            return;
        }
        Facts after = known.after(FactBatch.of(Instant.EPOCH, "", "", added)).facts();
        LateDifferences found = new LateDifferences(offer, known.facts(), after);
        Map<Map.Entry<FactRef.Kind, String>, LocalDate> touched = new HashMap<>();
        added.touches().stream()
                .filter(touch -> touch.kind() != FactRef.Kind.CHECK)
                .forEach(touch -> touched.merge(
                        Map.entry(touch.kind(), touch.id()),
                        Objects.requireNonNull(touch.earliest()),
                        BinaryOperator.minBy(Comparator.naturalOrder())));
        for (SeriesKind kind : List.of(SeriesKind.CLOSES, SeriesKind.RATES, SeriesKind.FX)) {
            for (String id : new TreeSet<>(known.facts().series(kind).keySet())) {
                LocalDate since =
                        added.checks().isEmpty() ? touched.get(Map.entry(kind.factKind(), id)) : LocalDate.of(1, 1, 1);
                if (since != null && after.sourcesOf(kind, id).isPresent() && isRead.test(kind, id)) {
                    found.check(kind, id, since);
                }
            }
        }
        if (!found.problems.isEmpty()) {
            throw new BookException(found.problems);
        }
    }

    private void check(SeriesKind kind, String id, LocalDate since) {
        TwoSources now = after.sourcesOf(kind, id).orElseThrow();
        Optional<TwoSources> then = before.sourcesOf(kind, id);
        LocalDate recent = before.series(kind, id).lastDate().orElseThrow().minusDays(RECENT_DAYS);
        Series second = now.second();
        for (int i = second.floor(since.minusDays(1)) + 1; i < second.size() && problems.size() < MOST_LISTED; i++) {
            LocalDate date = second.dateAt(i);
            TwoSources.Outcome was = then.map(sources -> sources.on(date)).orElse(TwoSources.Outcome.NOT_COMPARED);
            TwoSources.Outcome is = now.on(date);
            if (is == TwoSources.Outcome.DISPUTED && was != is && date.isBefore(recent)) {
                Doubt doubt = SourceDoubts.ofDifference(after, kind, id, date).orElseThrow();
                add(
                        now,
                        date,
                        doubt.detail()
                                + " That doubt would withdraw the closes since then. Let the check begin later, by"
                                + " 'valid_from' in checks.csv, or send this with its pick as a correction, as with 'load --correct'.");
            } else if (was == TwoSources.Outcome.FALLBACK
                    && is == TwoSources.Outcome.NOT_COMPARED
                    && now.first().find(date) < 0) {
                add(
                        now,
                        date,
                        "The second source's " + kind.noun() + " of " + id + " on " + date + " would no longer count."
                                + " Give the rule a later 'valid_from', or send it as a correction, as with 'load --correct'.");
            }
        }
    }

    private void add(TwoSources sources, LocalDate date, String message) {
        Place place = Stream.of(
                        sources.secondRef(date),
                        sources.firstRef(date),
                        sources.ruleOn(date).ref())
                .flatMap(fact -> offer.origins().of(fact).stream())
                .findFirst()
                .orElse(new Place("the book", 0));
        problems.add(new Problem(place, message));
    }
}
