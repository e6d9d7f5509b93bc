package org.indexwerk.indexcalc.calculation;

import java.time.LocalDate;
import java.util.List;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.engine.run.IndexRun;
import org.indexwerk.engine.run.Readiness;
import org.indexwerk.formats.factsheet.Shortlist;
import org.indexwerk.indexcalc.knowledge.Changes;
import org.jspecify.annotations.Nullable;

/** Says whether an index's next day closes, and asks the engine again only when the answer can have changed. */
final class CloseGate {
    static final int LISTED = 20;

    private final IndexDefinition index;
    private @Nullable Market judgedOn;
    private LocalDate newestClose = Changes.EVER;
    private long askAgainNanos = Long.MIN_VALUE;
    private List<String> waitsFor = List.of();

    CloseGate(IndexDefinition index) {
        this.index = index;
    }

    List<String> waitsFor() {
        return waitsFor;
    }

    /** The date of the newest close of any input, when last asked. */
    LocalDate newestClose() {
        return newestClose;
    }

    /** The facts or the day have changed. */
    void reset() {
        askAgainNanos = Long.MIN_VALUE;
        waitsFor = List.of();
    }

    /** An inner index has closed, which the market does not show by being another. */
    void forgetNewestClose() {
        judgedOn = null;
    }

    boolean hasNews(Moment moment) {
        return moment.clockNanos() >= askAgainNanos;
    }

    /** Whether an input has a later close. That settles a day, and is cheap to tell over years of history. */
    @SuppressWarnings("ReferenceEquality") // Each batch makes one market, and comparing contents would be slow.
    boolean isHistory(LocalDate day, Moment moment) {
        if (judgedOn != moment.market()) {
            judgedOn = moment.market();
            newestClose = judgedOn.newestCloseOf(index).orElse(Changes.EVER);
        }
        return day.isBefore(newestClose);
    }

    /** Call it once the day's close time has passed. */
    boolean opens(IndexRun run, Moment moment) {
        LocalDate day = run.nextDay();
        if (isHistory(day, moment)) {
            return true;
        }
        if (hasNews(moment)) {
            Readiness readiness = run.readiness();
            boolean onLiveClock = !readiness.anyExchangeOpen() && moment.wasUpToDate(index, readiness.closeTime());
            List<String> missing = readiness.waitsFor(
                    TickSeries.instant(moment.clockNanos()),
                    moment.cutOff(),
                    onLiveClock,
                    day.equals(moment.forced().get(index.id())));
            waitsFor = Shortlist.of(missing, LISTED).items();
            long cutOffNanos = TickSeries.epochNanos(readiness.closeTime().plus(moment.cutOff()));
            askAgainNanos = waitsFor.isEmpty()
                    ? Long.MIN_VALUE
                    : moment.clockNanos() < cutOffNanos ? cutOffNanos : Long.MAX_VALUE;
        }
        return waitsFor.isEmpty();
    }
}
