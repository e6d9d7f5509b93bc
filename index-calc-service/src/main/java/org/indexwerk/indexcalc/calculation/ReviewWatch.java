package org.indexwerk.indexcalc.calculation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.indexwerk.contracts.results.Notice;
import org.indexwerk.contracts.results.Outlook;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.engine.methodology.MethodState;
import org.indexwerk.engine.review.ProForma;
import org.indexwerk.engine.review.ReviewDates;
import org.indexwerk.engine.run.IndexRun;
import org.indexwerk.engine.run.IndexState;
import org.jspecify.annotations.Nullable;

/** Follows one basket's review from its selection to its adjustment, and says what there is to announce. */
final class ReviewWatch {
    private final IndexDefinition index;
    private @Nullable IndexState atClose;
    private @Nullable ReviewDates postponed;
    private @Nullable ReviewDates adjusted;
    private List<Holding> heldBefore = List.of();

    ReviewWatch(IndexDefinition index) {
        this.index = index;
    }

    /**
     * While a review is under way, any new fact may change its pro-forma. This gives the state of the last close to
     * work that out from, also when {@code state} has gone on into the next day.
     */
    Optional<IndexState> closeUnderReview(IndexState state, Market market) {
        keep(state, market);
        return Optional.ofNullable(atClose).filter(kept -> Objects.equals(kept.lastClose(), state.lastClose()));
    }

    private void keep(IndexState state, Market market) {
        MethodState method = state.method();
        if (method != null && !method.hasBegunAfter(Objects.requireNonNull(state.lastClose()))) {
            atClose = Outlooks.isUnderReview(state, index, market) ? state : null;
        }
    }

    /** The notices that the outlook from {@code state} calls for. Publication drops those that it has announced. */
    List<Notice> notices(IndexState state, Outlook outlook, Market market) {
        ProForma proForma = outlook.proForma();
        keep(state, market);
        if (proForma == null) {
            return List.of();
        }
        ReviewNotices wording = new ReviewNotices(market.facts(), proForma.review(), proForma.date());
        List<Notice> notices = new ArrayList<>();
        if (index.selects()
                || proForma.instruments(ProForma.Change.KEPT).size()
                        < proForma.positions().size()) {
            notices.add(wording.selected(proForma));
        }
        boolean delayed = !proForma.review().adjustmentDay().equals(proForma.expectedDay());
        if (delayed || proForma.review().equals(postponed)) {
            notices.add(wording.postponed(proForma));
        }
        postponed = delayed ? proForma.review() : null;
        return notices;
    }

    void beforeClose(IndexRun run, boolean isRecent) {
        adjusted = null;
        heldBefore = isRecent && index.selects() ? run.holdings() : List.of();
    }

    void adjusted(ReviewDates review) {
        adjusted = review;
    }

    /** For a selection that had no pro-forma, such as one on the adjustment day itself, or came out otherwise. */
    Optional<Notice> afterClose(IndexRun run, LocalDate day, Market market) {
        List<Holding> before = heldBefore;
        heldBefore = List.of();
        return adjusted == null || before.isEmpty()
                ? Optional.empty()
                : Optional.of(new ReviewNotices(market.facts(), adjusted, day).adjusted(before, run.holdings()));
    }
}
