package org.indexwerk.benchmarks.calc;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.run.BookRun;
import org.indexwerk.engine.run.IndexResult;
import org.indexwerk.formats.Book;
import org.indexwerk.formats.BookReader;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The engine against the least that any program must do for the same levels. Neither reads a file while timed. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 2, jvmArgsAppend = "-XX:+UseSerialGC")
public class EngineBenchmark {
    private final Book book;
    private final double[][] pricesByDay = new double[WideBook.DAYS][WideBook.STOCKS];
    private final boolean[] adjusts = new boolean[WideBook.DAYS];

    public EngineBenchmark() {
        try {
            book = BookReader.read(WideBook.of(WideBook.STOCKS, WideBook.DAYS));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        for (int stock = 0; stock < WideBook.STOCKS; stock++) {
            Series closes = book.facts().closesOf(WideBook.stock(stock));
            for (int day = 0; day < WideBook.DAYS; day++) {
                pricesByDay[day][stock] = closes.valueAt(day);
            }
        }
        Series any = book.facts().closesOf(WideBook.stock(0));
        for (int day = 0; day + 1 < WideBook.DAYS; day++) {
            adjusts[day] = day == 0
                    || any.dateAt(day).getMonth() != any.dateAt(day + 1).getMonth();
        }
    }

    /** Throws unless both give the same levels, without which their times could not be compared. */
    final void checkAgreement() {
        List<Close> closes = engine().closes();
        double[] levels = plainLoop();
        for (int day = 0; day < levels.length; day++) {
            if (Math.abs(closes.get(day).unrounded() / levels[day] - 1) > 1e-10) {
                throw new IllegalStateException("The loop gives " + levels[day] + " for " + closes.get(day));
            }
        }
    }

    @Benchmark
    public IndexResult engine() {
        return new BookRun(book.definitions(), book.facts(), null).result(WideBook.INDEX);
    }

    @Benchmark
    public double[] plainLoop() {
        double[] levels = new double[WideBook.DAYS];
        double[] units = new double[WideBook.STOCKS];
        for (int day = 0; day < levels.length; day++) {
            double[] prices = pricesByDay[day];
            double level = day == 0 ? 100 : 0;
            for (int stock = 0; stock < units.length; stock++) {
                level += units[stock] * prices[stock];
            }
            levels[day] = level;
            if (adjusts[day]) {
                for (int stock = 0; stock < units.length; stock++) {
                    units[stock] = level / units.length / prices[stock];
                }
            }
        }
        return levels;
    }
}
