package org.indexwerk.benchmarks.live;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.indexwerk.engine.actions.Adjustment;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.levels.Intraday;
import org.indexwerk.engine.levels.RunListener;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.engine.methodology.Upstream;
import org.indexwerk.engine.review.Review;
import org.indexwerk.engine.review.ReviewDates;
import org.indexwerk.engine.run.IndexRun;
import org.indexwerk.engine.run.IndexState;
import org.indexwerk.engine.ticks.Tape;
import org.indexwerk.engine.ticks.TickBoard;
import org.indexwerk.formats.Book;
import org.indexwerk.formats.BookReader;
import org.indexwerk.servers.Folders;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One second of the live book: take its ticks, check each for a reset, and give every index's rounded level. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 6, time = 1)
@Fork(value = 2, jvmArgsAppend = "-XX:+UseSerialGC")
public class LiveEngineBenchmark {
    private static final LiveBook BOOK = LiveBook.of(10_000);
    private static final int TICKS = 150_000;
    private static final long SECOND = 1_000_000_000L;
    private static final int[] INSTRUMENTS =
            new SplittableRandom(1).ints(TICKS, 0, LiveBook.INSTRUMENTS).toArray();
    private static final double[] PRICES =
            new SplittableRandom(2).doubles(TICKS, 95, 105).toArray();

    /** Throws unless both give the same levels, without which their times could not be compared. */
    static void checkAgreement() {
        double[] ours = new LiveEngineBenchmark().engine(new Runs());
        double[] plain = new LiveEngineBenchmark().plainLoop(new Columns());
        if (!Arrays.equals(ours, plain)) {
            throw new IllegalStateException(
                    "The loop and the engine differ on index " + Arrays.mismatch(ours, plain) + ".");
        }
    }

    @Benchmark
    public double[] engine(Runs state) {
        for (int tick = 0; tick < TICKS; tick++) {
            state.tapes[INSTRUMENTS[tick]].append(state.nanos + 1 + tick, PRICES[tick]);
        }
        state.nanos += SECOND;
        state.given = 0;
        for (IndexRun run : state.runs) {
            run.advanceTo(state.nanos, Intraday.ALWAYS);
        }
        state.board.forgetThrough(state.nanos);
        if (state.given != state.levels.length) {
            throw new IllegalStateException("Only " + state.given + " levels came.");
        }
        return state.levels;
    }

    @Benchmark
    public double[] plainLoop(Columns state) {
        double[] prices = state.prices;
        for (int tick = 0; tick < TICKS; tick++) {
            prices[INSTRUMENTS[tick]] = PRICES[tick];
            if (PRICES[tick] < state.resetPrices[INSTRUMENTS[tick]]) {
                throw new IllegalStateException("No tick is meant to breach.");
            }
        }
        for (int basket = 0; basket < BOOK.baskets(); basket++) {
            int[] members = state.members[basket];
            double[] units = state.units[basket];
            double level = 0;
            for (int member = 0; member < members.length; member++) {
                level += units[member] * prices[members[member]];
            }
            state.levels[basket] = Math.rint(level * 100) / 100;
        }
        for (int factor = 0; factor < BOOK.factors(); factor++) {
            double level = LiveBook.START_LEVEL * (1 + LiveBook.LEVERAGE * (prices[factor] / LiveBook.CLOSE - 1));
            state.levels[BOOK.baskets() + factor] = Math.rint(level * 100) / 100;
        }
        return state.levels;
    }

    private static Book read() {
        try {
            Path folder = Files.createTempDirectory("indexwerk-live");
            Book book = BookReader.read(BOOK.writeTo(folder, 0));
            Folders.delete(folder);
            return book;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The book in plain arrays. */
    @State(Scope.Benchmark)
    public static class Columns {
        final double[] prices = new double[LiveBook.INSTRUMENTS];
        final double[] resetPrices = new double[LiveBook.INSTRUMENTS];
        final int[][] members =
                IntStream.range(0, BOOK.baskets()).mapToObj(LiveBook::membersOf).toArray(int[][]::new);
        final double[][] units = new double[BOOK.baskets()][LiveBook.MEMBERS];
        final double[] levels = new double[BOOK.indices()];

        public Columns() {
            Arrays.fill(resetPrices, 0, BOOK.factors(), LiveBook.CLOSE * (1 - LiveBook.RESET_FRACTION));
            for (double[] ofBasket : units) {
                Arrays.fill(ofBasket, LiveBook.START_LEVEL / LiveBook.MEMBERS / LiveBook.CLOSE);
            }
        }
    }

    /** The book as runs on one board, at the start of the day. */
    @State(Scope.Benchmark)
    public static class Runs {
        final TickBoard board = TickBoard.empty();
        final Tape[] tapes = IntStream.range(0, LiveBook.INSTRUMENTS)
                .mapToObj(number -> board.tape(LiveBook.instrument(number)))
                .toArray(Tape[]::new);
        final double[] levels = new double[BOOK.indices()];
        final IndexRun[] runs;
        long nanos =
                TickSeries.epochNanos(BOOK.today().atStartOfDay(BOOK.zone()).toInstant());
        int given;

        public Runs() {
            Book book = read();
            Map<String, IndexDefinition> definitions =
                    book.definitions().stream().collect(Collectors.toMap(IndexDefinition::id, index -> index));
            Market market = new Market(book.facts(), definitions, new NoActions());
            RunListener listener = new RunListener() {
                @Override
                public void intraday(long epochNanos, double level) {
                    levels[given++] = level;
                }
            };
            runs = book.definitions().stream()
                    .map(index -> new IndexRun(index, IndexState.NOT_STARTED, market, board, listener))
                    .toArray(IndexRun[]::new);
            for (IndexRun run : runs) {
                run.close();
                run.advanceTo(nanos, Intraday.NONE);
            }
        }
    }

    private static final class NoActions implements Upstream {
        @Override
        public List<Adjustment> adjustments(String instrument) {
            return List.of();
        }

        @Override
        public Optional<Review> review(IndexDefinition index, ReviewDates dates) {
            return Optional.empty();
        }

        @Override
        public InnerIndex innerIndex(String id) {
            throw new IllegalArgumentException("No index of this book is the input of another.");
        }
    }
}
