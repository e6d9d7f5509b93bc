package org.indexwerk.benchmarks.calc;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.indexwerk.benchmarks.Microbenchmarks;
import org.indexwerk.benchmarks.Scorecard;
import org.openjdk.jmh.runner.RunnerException;

/** The speed and memory of {@code calc}. The arguments choose among its {@link #PARTS}. */
public final class Main {
    private static final Path ROOT = Path.of(System.getProperty("indexwerk.root", "."));
    private static final List<String> PARTS =
            List.of("engine", "command", "scale", "futures", "selection", "selection-scale");
    private static final int SELECTION_HEAP_MEGABYTES = 1024;
    private static final String READ_WITH_PANDAS =
            "import pathlib, sys, pandas; print(sum(len(pandas.read_csv(f)) for f in pathlib.Path(sys.argv[1]).rglob('*.csv')))";
    private static final int HEAP_MEGABYTES = 256;
    private static final int COMMAND_RUNS = 9;
    private static final int SCALE_RUNS = 3;
    private static final int MOST_GROWTH = 12;

    private Main() {}

    public static void main(String[] arguments) throws IOException, InterruptedException, RunnerException {
        List<String> parts = arguments.length == 0 ? PARTS : List.of(arguments);
        if (!PARTS.containsAll(parts)) {
            System.err.println("The parts are " + String.join(", ", PARTS) + ".");
            System.exit(2);
        }
        Scorecard card = new Scorecard();
        Path book = WideBook.of(WideBook.STOCKS, WideBook.DAYS);
        card.figure("price file", Files.size(WideBook.prices(book)) / 1e6, "MB");
        if (parts.contains("engine")) {
            engineAgainstLoop(card);
        }
        if (parts.contains("command")) {
            commandAgainstPandas(book, card);
        }
        if (parts.contains("scale")) {
            tenTimesTheData(book, card);
        }
        if (parts.contains("futures")) {
            futuresAgainstLoop(card);
        }
        if (parts.contains("selection")) {
            selectionsAgainstReading(card);
        }
        if (parts.contains("selection-scale")) {
            double fewer = calc(UniverseBook.of(UniverseBook.STOCKS / 10), SELECTION_HEAP_MEGABYTES)
                    .seconds();
            card.atMost(
                    "selections among 3,000 stocks / among 300",
                    calc(UniverseBook.of(UniverseBook.STOCKS), SELECTION_HEAP_MEGABYTES)
                                    .seconds()
                            / fewer,
                    MOST_GROWTH,
                    "times");
        }
        System.exit(card.exitStatus());
    }

    private static void futuresAgainstLoop(Scorecard card) throws RunnerException {
        new FuturesBenchmark().checkAgreement();
        double loopMillis = Microbenchmarks.score(FuturesBenchmark.class, "plainLoop");
        double engineMillis = Microbenchmarks.score(FuturesBenchmark.class, "engine");
        card.figure("futures: plain loop", loopMillis, "ms");
        card.figure("futures: engine", engineMillis, "ms");
        card.atMost("futures: engine / plain loop", engineMillis / loopMillis, 5, "times");
        card.atMost(
                "futures: ten times the contracts",
                Microbenchmarks.score(FuturesBenchmark.class, "tenTimesTheContracts") / engineMillis,
                MOST_GROWTH,
                "times");
    }

    private static void selectionsAgainstReading(Scorecard card) throws IOException, InterruptedException {
        Path book = UniverseBook.of(UniverseBook.STOCKS);
        // This run builds the command.
        calc(ROOT.resolve("examples/book"), HEAP_MEGABYTES);
        List<Timed> ours = new ArrayList<>();
        List<Timed> theirs = new ArrayList<>();
        for (int run = 0; run < SCALE_RUNS; run++) {
            theirs.add(Timed.run("", Timed.PYTHON, "-c", READ_WITH_PANDAS, book));
            ours.add(calc(book, SELECTION_HEAP_MEGABYTES));
        }
        double calcSeconds = Timed.median(ours, Timed::seconds);
        double pandasSeconds = Timed.median(theirs, Timed::seconds);
        card.figure("pandas, only reading the files", pandasSeconds, "s");
        card.figure("calc of 30 indices, in a heap of " + SELECTION_HEAP_MEGABYTES + " MB", calcSeconds, "s");
        card.atMost("calc / pandas reading", calcSeconds / pandasSeconds, 3, "times");
    }

    private static void engineAgainstLoop(Scorecard card) throws RunnerException {
        new EngineBenchmark().checkAgreement();
        double loopMillis = Microbenchmarks.score(EngineBenchmark.class, "plainLoop");
        double engineMillis = Microbenchmarks.score(EngineBenchmark.class, "engine");
        card.figure("plain loop", loopMillis, "ms");
        card.figure("engine", engineMillis, "ms");
        card.atMost("engine / plain loop", engineMillis / loopMillis, 5, "times");
    }

    /** The two take turns, so that a busy moment of the machine meets both. */
    private static void commandAgainstPandas(Path book, Scorecard card) throws IOException, InterruptedException {
        // The first runs build the command, and fill the file cache.
        String summary = calc(book, HEAP_MEGABYTES).output();
        String lastLevel = pandas(book).output();
        if (!summary.contains(" " + lastLevel + " ")) {
            throw new IllegalStateException("pandas ends at " + lastLevel + ", but calc says:\n" + summary);
        }
        List<Timed> ours = new ArrayList<>();
        List<Timed> theirs = new ArrayList<>();
        for (int run = 0; run < COMMAND_RUNS; run++) {
            ours.add(calc(book, HEAP_MEGABYTES));
            theirs.add(pandas(book));
        }
        double calcSeconds = Timed.median(ours, Timed::seconds);
        double pandasSeconds = Timed.median(theirs, Timed::seconds);
        card.figure("pandas", pandasSeconds, "s");
        card.figure("calc, in a heap of " + HEAP_MEGABYTES + " MB", calcSeconds, "s");
        card.atMost("calc / pandas", calcSeconds / pandasSeconds, 0.7, "times");
        card.figure("pandas, peak resident memory", Timed.median(theirs, Timed::peakMegabytes), "MB");
        card.figure("calc, peak resident memory", Timed.median(ours, Timed::peakMegabytes), "MB");
    }

    private static void tenTimesTheData(Path book, Scorecard card) throws IOException, InterruptedException {
        List<Timed> base = repeated(book, HEAP_MEGABYTES);
        Map<String, Path> larger = new TreeMap<>(Map.of(
                "ten times the stocks", WideBook.of(10 * WideBook.STOCKS, WideBook.DAYS),
                "ten times the days", WideBook.of(WideBook.STOCKS, 10 * WideBook.DAYS)));
        for (Map.Entry<String, Path> entry : larger.entrySet()) {
            List<Timed> runs = repeated(entry.getValue(), MOST_GROWTH * HEAP_MEGABYTES);
            double time = Timed.median(runs, Timed::seconds) / Timed.median(base, Timed::seconds);
            double memory = Timed.median(runs, Timed::peakMegabytes) / Timed.median(base, Timed::peakMegabytes);
            card.atMost(entry.getKey() + ": time", time, MOST_GROWTH, "times");
            card.atMost(entry.getKey() + ": peak resident memory", memory, MOST_GROWTH, "times");
        }
    }

    private static List<Timed> repeated(Path book, int heapMegabytes) throws IOException, InterruptedException {
        List<Timed> runs = new ArrayList<>();
        for (int run = 0; run < SCALE_RUNS; run++) {
            runs.add(calc(book, heapMegabytes));
        }
        return runs;
    }

    private static Timed calc(Path book, int heapMegabytes) throws IOException, InterruptedException {
        Path out = ROOT.resolve("testing/benchmarks/target/out");
        return Timed.run("-Xmx" + heapMegabytes + "m", ROOT.resolve("indexwerk"), "calc", book, "--out", out);
    }

    private static Timed pandas(Path book) throws IOException, InterruptedException {
        return Timed.run("", Timed.PYTHON, ROOT.resolve("testing/benchmarks/equal_weight.py"), WideBook.prices(book));
    }
}
