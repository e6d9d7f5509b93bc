package org.indexwerk.indexcalc.calculation;

import java.time.LocalDate;
import java.util.List;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.engine.run.IndexRun;
import org.indexwerk.engine.run.Readiness;
import org.indexwerk.formats.factsheet.Shortlist;
import org.indexwerk.indexcalc.inputs.Changes;
import org.indexwerk.indexcalc.records.StateRow;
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

    /** Call it when an inner index has closed: the market is then the same object, so the change would go unseen. */
    void forgetNewestClose() {
        judgedOn = null;
    }

    boolean hasNews(AsOf asOf) {
        return asOf.clockNanos() >= askAgainNanos;
    }

    /** Whether an input has a later close. That settles a day, and is cheap to tell over years of history. */
    @SuppressWarnings("ReferenceEquality") // Each batch makes one market, and comparing contents would be slow.
    boolean isHistory(LocalDate day, AsOf asOf) {
        if (judgedOn != asOf.market()) {
            judgedOn = asOf.market();
            newestClose = judgedOn.newestCloseOf(index).orElse(Changes.EVER);
        }
        return day.isBefore(newestClose);
    }

    /** Whether the facts reach weeks beyond that day. Calendars that are at fault show when the day is calculated. */
    boolean isFarBehind(LocalDate day, AsOf asOf) {
        try {
            return !day.equals(Timeline.NEVER) && isHistory(day.plusDays(StateRow.KEPT_DAYS), asOf);
        } catch (CalculationException reportedByTheRun) {
            return false;
        }
    }

    /** Call it once the day's close time has passed. */
    boolean opens(IndexRun run, AsOf asOf) {
        LocalDate day = run.nextDay();
        if (isHistory(day, asOf)) {
            return true;
        }
        if (hasNews(asOf)) {
            Readiness readiness = run.readiness();
            boolean onLiveClock = !readiness.anyExchangeOpen() && asOf.wasUpToDate(index, readiness.closeTime());
            List<String> missing = readiness.waitsFor(
                    TickSeries.instant(asOf.clockNanos()),
                    asOf.cutOff(),
                    onLiveClock,
                    day.equals(asOf.forced().get(index.id())));
            waitsFor = Shortlist.of(missing, LISTED).items();
            long cutOffNanos = TickSeries.epochNanos(readiness.closeTime().plus(asOf.cutOff()));
            askAgainNanos = waitsFor.isEmpty()
                    ? Long.MIN_VALUE
                    : asOf.clockNanos() < cutOffNanos ? cutOffNanos : Long.MAX_VALUE;
        }
        return waitsFor.isEmpty();
    }
}
