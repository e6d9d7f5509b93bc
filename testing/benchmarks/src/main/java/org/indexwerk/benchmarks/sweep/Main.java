package org.indexwerk.benchmarks.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.indexwerk.benchmarks.Scorecard;
import org.indexwerk.benchmarks.calc.Timed;
import org.indexwerk.benchmarks.calc.WideBook;

/**
 * A sweep of the 500-stock book, over 20 adjustment days and 50 transaction costs, against one {@code calc} and against
 * vectorbt. With an argument N, vectorbt takes only every Nth variation, and its time is scaled up.
 */
public final class Main {
    private static final Path ROOT = Path.of(System.getProperty("indexwerk.root", "."));
    private static final Path OUT = ROOT.resolve("testing/benchmarks/target/out");
    private static final String HEAP = "-Xmx256m";
    private static final int ADJUSTMENT_DAYS = 20;
    private static final String COSTS = "0%..0.49%:0.01%";
    private static final int VARIATIONS = 1000;
    private static final int ROUNDS = 5;

    private Main() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        String python = System.getenv("VECTORBT_PYTHON");
        if (python == null || (arguments.length > 0 && !arguments[0].matches("[1-9]\\d{0,2}"))) {
            System.err.println("Usage: VECTORBT_PYTHON=DIR/bin/python testing/benchmarks/run sweep [N]");
            System.err.println("Make DIR with: micromamba create -p DIR -c conda-forge vectorbt");
            System.exit(2);
        }
        Scorecard card = new Scorecard();
        Path book = WideBook.of(WideBook.STOCKS, WideBook.DAYS);
        // The first run builds the command, and fills the file cache.
        calc(book);
        List<Timed> calcs = new ArrayList<>();
        List<Timed> sweeps = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            calcs.add(calc(book));
            sweeps.add(sweep(book));
        }
        double seconds = Timed.median(sweeps, Timed::seconds);
        double megabytes = Timed.median(sweeps, Timed::peakMegabytes);
        card.figure("calc", Timed.median(calcs, Timed::seconds), "s");
        card.figure("sweep of 1,000 variations", seconds, "s");
        card.atMost("sweep / calc", seconds / Timed.median(calcs, Timed::seconds), 10, "times");
        card.figure("calc, peak resident memory", Timed.median(calcs, Timed::peakMegabytes), "MB");
        card.figure("sweep, peak resident memory", megabytes, "MB");
        card.atMost("sweep / calc, memory", megabytes / Timed.median(calcs, Timed::peakMegabytes), 2, "times");

        Timed theirs = Timed.run(
                "",
                python,
                ROOT.resolve("testing/benchmarks/vectorbt_sweep.py"),
                WideBook.prices(book),
                OUT.resolve("sweep.csv"),
                arguments.length == 0 ? 1 : arguments[0]);
        String[] measured = theirs.output().split(" ", -1);
        double theirSeconds = Double.parseDouble(measured[1]) * VARIATIONS / Integer.parseInt(measured[0]);
        card.figure("vectorbt, " + measured[0] + " variations", Double.parseDouble(measured[1]), "s");
        card.atMost("vectorbt's last levels differ by", Double.parseDouble(measured[2]) * 1e4, 10, "bp");
        card.atLeast("vectorbt / sweep, for 1,000", theirSeconds / seconds, 10, "times");
        System.exit(card.exitStatus());
    }

    private static Timed calc(Path book) throws IOException, InterruptedException {
        return Timed.run(HEAP, ROOT.resolve("indexwerk"), "calc", book, "--out", OUT);
    }

    private static Timed sweep(Path book) throws IOException, InterruptedException {
        String days = IntStream.rangeClosed(1, ADJUSTMENT_DAYS)
                .mapToObj(day -> day + (day <= 3 ? List.of("st", "nd", "rd").get(day - 1) : "th") + " business day")
                .collect(Collectors.joining(","));
        Timed timed = Timed.run(
                HEAP,
                ROOT.resolve("indexwerk"),
                "sweep",
                book,
                WideBook.INDEX,
                "--vary=basket.review.adjustment=" + days,
                "--vary=basket.transactionCost=" + COSTS,
                "--out=" + OUT);
        // The last column is the failure.
        long calculated = Files.readAllLines(OUT.resolve("sweep.csv")).stream()
                .filter(row -> row.endsWith(","))
                .count();
        if (calculated != VARIATIONS) {
            throw new IllegalStateException("Only " + calculated + " variations were calculated.");
        }
        return timed;
    }
}
