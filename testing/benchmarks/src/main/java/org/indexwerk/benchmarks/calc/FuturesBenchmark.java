package org.indexwerk.benchmarks.calc;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.indexwerk.engine.run.BookRun;
import org.indexwerk.engine.run.IndexResult;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A rolling futures index against the least that any program must do for the same levels. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
        value = 1,
        jvmArgsAppend = {"-XX:+UseSerialGC", "-Xmx2g"})
public class FuturesBenchmark {
    private final CurvesBook book = new CurvesBook(CurvesBook.LISTED);

    /** The same index in a book with ten times the contracts on each day. */
    @State(Scope.Benchmark)
    public static class LongCurves {
        final CurvesBook book = new CurvesBook(10 * CurvesBook.LISTED);
    }

    /** Throws unless both give the same levels, without which their times could not be compared. */
    final void checkAgreement() {
        IndexResult result = engine();
        double[] levels = plainLoop();
        for (int day = 0; day < levels.length; day++) {
            if (day >= result.closes().size()
                    || Math.abs(result.closes().get(day).unrounded() / levels[day] - 1) > 1e-10) {
                throw new IllegalStateException("The loop gives " + levels[day] + " for " + CurvesBook.DAYS.get(day)
                        + ", and the engine does not. " + result.failure());
            }
        }
    }

    @Benchmark
    public IndexResult engine() {
        return calculated(book);
    }

    @Benchmark
    public IndexResult tenTimesTheContracts(LongCurves larger) {
        return calculated(larger.book);
    }

    private static IndexResult calculated(CurvesBook curves) {
        return new BookRun(List.of(curves.definition), curves.facts, null).result(CurvesBook.INDEX);
    }

    @Benchmark
    public double[] plainLoop() {
        double[] levels = new double[CurvesBook.DAYS.size()];
        levels[0] = 100;
        int held = 1;
        int dayOfMonth = 1;
        double moved = 0;
        for (int day = 1; day < levels.length; day++) {
            levels[day] = levels[day - 1] * value(held, moved, day) / value(held, moved, day - 1);
            dayOfMonth = CurvesBook.DAYS.get(day).getMonth()
                            == CurvesBook.DAYS.get(day - 1).getMonth()
                    ? dayOfMonth + 1
                    : 1;
            int parts = dayOfMonth - CurvesBook.ROLL_FROM + 1;
            held += parts == CurvesBook.ROLL_DAYS ? 1 : 0;
            moved = parts > 0 && parts < CurvesBook.ROLL_DAYS ? (double) parts / CurvesBook.ROLL_DAYS : 0;
        }
        return levels;
    }

    private double value(int held, double moved, int day) {
        double sum = 0;
        for (double[][] root : book.prices) {
            sum += (1 - moved) * root[held][day - book.firstDays[held]];
            if (moved > 0) {
                sum += moved * root[held + 1][day - book.firstDays[held + 1]];
            }
        }
        return sum;
    }
}
