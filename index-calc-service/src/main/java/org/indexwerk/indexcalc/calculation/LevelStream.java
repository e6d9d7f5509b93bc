package org.indexwerk.indexcalc.calculation;

import java.util.concurrent.TimeUnit;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.levels.Intraday;
import org.indexwerk.engine.run.IndexRun;
import org.jspecify.annotations.Nullable;

/** Takes one index's run through the ticks, and decides for which times it gives intraday levels, and to whom. */
final class LevelStream {
    /** Levels that were held back for longer than this are of no use to anyone, and are left out. */
    static final long CATCH_UP_NANOS = TimeUnit.HOURS.toNanos(24);

    private final IndexDefinition index;
    private @Nullable IndexRun running;
    private final UnsentResults unsent;
    private long throughNanos = Long.MIN_VALUE;
    private long givenThroughNanos;
    private long newestLevelNanos = Long.MIN_VALUE;
    private boolean publishing;
    private boolean live;
    private @Nullable Outlet outlet;

    /** Takes the levels of an inner index, which are the ticks of the indices on it. */
    interface Outlet {
        void add(long nanos, double level);
    }

    LevelStream(IndexDefinition index, UnsentResults unsent, long givenThroughNanos) {
        this.index = index;
        this.unsent = unsent;
        this.givenThroughNanos = givenThroughNanos;
    }

    /** The instant up to which the run has taken the ticks. */
    long throughNanos() {
        return throughNanos;
    }

    /** The instant up to which live levels have been published. */
    long givenThroughNanos() {
        return givenThroughNanos;
    }

    /** The instant of the newest level that this run of the service has published. */
    long newestLevelNanos() {
        return newestLevelNanos;
    }

    void standAt(long nanos) {
        throughNanos = nanos;
    }

    void feed(@Nullable Outlet outerIndices) {
        outlet = outerIndices;
    }

    void advance(IndexRun run, long limitNanos, AsOf asOf) {
        running = run;
        givenThroughNanos = Math.max(givenThroughNanos, asOf.nowNanos() - CATCH_UP_NANOS);
        AsOf.Replayed replay = asOf.replay();
        while (throughNanos < limitNanos) {
            live = asOf.spans().isLiveAfter(throughNanos);
            boolean replayed =
                    replay != null && throughNanos >= replay.afterNanos() && throughNanos < replay.throughNanos();
            long end = Math.min(limitNanos, asOf.spans().sameThrough(throughNanos));
            end = cut(end, givenThroughNanos);
            if (replay != null) {
                end = cut(cut(end, replay.afterNanos()), replay.throughNanos());
            }
            publishing = live ? throughNanos >= givenThroughNanos : replayed;
            boolean wanted = publishing || outlet != null;
            run.advanceTo(end, !wanted ? Intraday.NONE : live ? Intraday.ALWAYS : Intraday.ON_TICK_DATES);
            throughNanos = end;
        }
        givenThroughNanos = Math.max(givenThroughNanos, Math.min(throughNanos, asOf.nowNanos()));
    }

    private long cut(long end, long edge) {
        return edge > throughNanos ? Math.min(end, edge) : end;
    }

    void accept(long nanos, double level) {
        if (publishing) {
            newestLevelNanos = nanos;
            unsent.addLevel(running == null ? index.decimals() : running.intradayDecimals(), nanos, level, live);
        }
        if (outlet != null) {
            outlet.add(nanos, level);
        }
    }
}
