package org.indexwerk.benchmarks.platform;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.indexwerk.benchmarks.Platforms;
import org.indexwerk.benchmarks.Scorecard;
import org.indexwerk.testing.RunningPlatform;

/**
 * What the platform costs: {@code load BOOK} against {@code calc}, and {@code close INDICES} and {@code restate INDICES}
 * by length of history, {@code scale INDICES} by number of indices, {@code disk INDICES} in bytes, and {@code start EXECUTABLES} on the JVM and natively.
 */
public final class Main {
    private static final int CALC_RUNS = 5;

    private Main() {}

    public static void main(String[] arguments) throws IOException, SQLException {
        if (arguments.length != 2
                || !List.of("load", "close", "restate", "scale", "disk", "start")
                        .contains(arguments[0])) {
            System.err.println(
                    "Usage: testing/benchmarks/run platform (load BOOK | close INDICES | restate INDICES | scale INDICES | disk INDICES | start EXECUTABLES)");
            System.exit(2);
        }
        Scorecard card = new Scorecard();
        if (arguments[0].equals("load")) {
            loadAgainstCalc(Path.of(arguments[1]), card);
        } else if (arguments[0].equals("start")) {
            Starting.measure(Path.of(arguments[1]), card);
        } else if (arguments[0].equals("disk")) {
            DiskUse.measure(Integer.parseInt(arguments[1]), card);
        } else if (arguments[0].equals("scale")) {
            Scaling.measure(Integer.parseInt(arguments[1]), card);
        } else if (arguments[0].equals("restate")) {
            double oneYear = median(Restating.seconds(new LongBook(Integer.parseInt(arguments[1]), 1), card));
            card.figure("one correction, with one year", 1000 * oneYear, "ms");
            double tenYears = median(Restating.seconds(new LongBook(Integer.parseInt(arguments[1]), 10), card));
            card.figure("one correction, with ten years", 1000 * tenYears, "ms");
            card.atMost("one correction: ten years / one year", tenYears / oneYear, 1.2, "times");
        } else {
            Closing.measure(Integer.parseInt(arguments[1]), card);
        }
        System.exit(card.exitStatus());
    }

    private static void loadAgainstCalc(Path book, Scorecard card) throws IOException {
        try (RunningPlatform platform = Platforms.create()) {
            Path out = platform.newFolder();
            double[] runs = new double[CALC_RUNS];
            Arrays.setAll(
                    runs,
                    run -> Platforms.secondsFor(
                            () -> platform.run("calc", book, "--out", out).orThrow()));
            Map<String, Double> before = Platforms.processorSeconds(platform.start());
            double load =
                    Platforms.secondsFor(() -> platform.command("load", book).orThrow());
            card.figure("calc", median(runs), "s");
            card.figure("load, until all is published", load, "s");
            card.atMost("load / calc", load / median(runs), 5, "times");
            Platforms.processorSeconds(platform)
                    .forEach((name, time) ->
                            card.figure("  processor time of " + name, time - before.getOrDefault(name, 0.0), "s"));
            card.atMost(
                    "resident memory of all processes, afterwards", Platforms.residentMegabytes(platform), 2_500, "MB");
        }
    }

    static double median(double[] runs) {
        return Arrays.stream(runs).sorted().toArray()[runs.length / 2];
    }
}
