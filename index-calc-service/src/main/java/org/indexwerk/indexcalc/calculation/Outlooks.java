package org.indexwerk.indexcalc.calculation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.indexwerk.contracts.results.Outlook;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.actions.Adjustment;
import org.indexwerk.engine.decisions.CalculationDays;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.levels.RunListener;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.engine.review.ProForma;
import org.indexwerk.engine.review.ReviewDates;
import org.indexwerk.engine.review.ReviewSchedule;
import org.indexwerk.engine.run.IndexRun;
import org.indexwerk.engine.run.IndexState;
import org.indexwerk.engine.ticks.TickBoard;
import org.jspecify.annotations.Nullable;

/** What lies ahead of an index after a close. */
final class Outlooks {
    private static final int COMING_REVIEWS = 2;

    private Outlooks() {}

    /** Nothing if the next day cannot begin: the index itself reports that when the day comes. */
    static Optional<Outlook> after(IndexState close, IndexDefinition index, Market market) {
        LocalDate lastClose = Objects.requireNonNull(close.lastClose());
        List<Event> adjustments = new ArrayList<>();
        try {
            IndexRun trial = new IndexRun(index, close, market, TickBoard.empty(), new RunListener() {
                @Override
                public void event(Event event) {
                    if (event.kind() == Event.Kind.CORPORATE_ACTION || event.kind() == Event.Kind.DIVISOR) {
                        adjustments.add(event);
                    }
                }
            });
            ProForma proForma = proForma(trial);
            if (trial.nextDay().equals(Timeline.NEVER)) {
                return Optional.empty();
            }
            List<Holding> opening = trial.openNextDay();
            return Optional.of(new Outlook(
                    trial.nextDay(),
                    opening,
                    adjustments,
                    actions(opening, lastClose, market),
                    reviews(close, index, market),
                    proForma));
        } catch (CalculationException e) {
            return Optional.empty();
        }
    }

    /** Whether the next selection day has come, or is the next day. */
    static boolean isUnderReview(IndexState close, IndexDefinition index, Market market) {
        try {
            LocalDate nextDay = CalculationDays.of(index, market.facts(), market.definitions())
                    .after(Objects.requireNonNull(close.lastClose()));
            return reviews(close, index, market).stream()
                    .anyMatch(review -> !review.selectionDay().isAfter(nextDay));
        } catch (CalculationException reportedByTheIndex) {
            return false;
        }
    }

    /** An adjustment that cannot be made has none. The list of what is upcoming says why. */
    private static @Nullable ProForma proForma(IndexRun trial) {
        try {
            return trial.proForma().orElse(null);
        } catch (CalculationException e) {
            return null;
        }
    }

    private static List<Event> actions(List<Holding> holdings, LocalDate lastClose, Market market) {
        List<Event> coming = new ArrayList<>();
        for (Holding holding : holdings) {
            List<Adjustment> all = market.upstream().adjustments(holding.instrument());
            for (int i = all.size() - 1; i >= 0 && all.get(i).exDate().isAfter(lastClose); i--) {
                coming.add(new Event(
                        all.get(i).exDate(),
                        Event.Kind.CORPORATE_ACTION,
                        holding.instrument(),
                        all.get(i).workings().text()));
            }
        }
        coming.sort(Comparator.comparing(Event::date).thenComparing(Event::instrument));
        return coming;
    }

    private static List<ReviewDates> reviews(IndexState close, IndexDefinition index, Market market) {
        List<ReviewDates> reviews = new ArrayList<>();
        ReviewSchedule schedule =
                ReviewSchedule.of(index, market.facts(), market.definitions()).orElse(null);
        if (schedule != null) {
            close.postponedReview().ifPresent(reviews::add);
            LocalDate after = Objects.requireNonNull(close.lastClose());
            for (int i = 0; i < COMING_REVIEWS; i++) {
                ReviewDates next = schedule.after(after);
                if (next.adjustmentDay().isBefore(Timeline.NEVER)) {
                    reviews.add(next);
                }
                after = next.adjustmentDay();
            }
        }
        return reviews;
    }
}
