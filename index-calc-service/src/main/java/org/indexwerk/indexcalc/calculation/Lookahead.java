package org.indexwerk.indexcalc.calculation;

import java.time.LocalDate;
import org.indexwerk.contracts.results.Notice;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.run.IndexState;
import org.jspecify.annotations.Nullable;

/** Publishes what lies ahead of one index: its outlook, and the notices of coming reviews and corporate actions. */
final class Lookahead {
    private static final int NOTICE_DAYS = 7;

    private final IndexDefinition definition;
    private final ResultTracker tracker;
    private final CloseGate gate;
    private final ReviewWatch reviews;
    /** The state after a close for which the coming days have not been published yet. */
    private @Nullable IndexState due;

    Lookahead(IndexDefinition definition, ResultTracker tracker, CloseGate gate, ReviewWatch reviews) {
        this.definition = definition;
        this.tracker = tracker;
        this.gate = gate;
        this.reviews = reviews;
    }

    /** Only the last one that is named before {@link #publish} counts, so a history has no outlook for each day. */
    void isDueAfter(@Nullable IndexState state) {
        due = state;
    }

    void publish(AsOf asOf) {
        IndexState from = due;
        if (from != null) {
            Outlooks.after(from, definition, asOf.market()).ifPresent(outlook -> {
                tracker.add(outlook);
                reviews.notices(from, outlook, asOf.market()).forEach(notice -> announce(notice, asOf));
                ActionNotices.of(from, definition, asOf.market(), outlook).ifPresent(notice -> announce(notice, asOf));
            });
        }
    }

    /** A day long past gets no notice, so that loading a history does not flood the vendors. */
    boolean getsNotices(LocalDate day, AsOf asOf) {
        return !gate.isHistory(day.plusDays(NOTICE_DAYS), asOf);
    }

    private void announce(Notice notice, AsOf asOf) {
        if (getsNotices(notice.date(), asOf)) {
            tracker.add(notice);
        }
    }
}
