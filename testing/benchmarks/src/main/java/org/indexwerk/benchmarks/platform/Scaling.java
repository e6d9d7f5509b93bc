package org.indexwerk.benchmarks.platform;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.indexwerk.benchmarks.Platforms;
import org.indexwerk.benchmarks.Scorecard;
import org.indexwerk.testing.RunningPlatform;

/** Four commands on a platform of one size, and on one with ten times the indices. */
final class Scaling {
    private static final int YEARS = 2;

    private Scaling() {}

    static void measure(int indices, Scorecard card) throws IOException {
        Map<String, Double> usual = seconds(new LongBook(indices, YEARS));
        seconds(new LongBook(10 * indices, YEARS)).forEach((work, large) -> {
            double small = usual.getOrDefault(work, Double.NaN);
            card.figure(work + ", " + indices + " indices", small, "s");
            card.figure(work + ", " + 10 * indices + " indices", large, "s");
            card.atMost(work + ", ten times the indices", large / small, 12, "times");
        });
    }

    private static Map<String, Double> seconds(LongBook book) throws IOException {
        try (RunningPlatform platform = Platforms.create()) {
            platform.start();
            Path history = book.writeHistory(platform.newFolder());
            Path nextDay = LongBook.writePrices(platform.newFolder(), List.of(LongBook.FIRST_FURTHER_DAY));
            Path correction = platform.newFolder();
            Files.writeString(
                    Files.createDirectory(correction.resolve("prices")).resolve("corrected.csv"),
                    "date,instrument,close\n2024-01-08,S7,104\n");
            Path export = platform.newFolder().resolve("export");

            Map<String, Double> seconds = new LinkedHashMap<>();
            seconds.put("load", time(platform, "load", history));
            seconds.put("one more close", time(platform, "load", nextDay));
            seconds.put("restatement", time(platform, "load", correction, "--correct", "A benchmark"));
            seconds.put("export", time(platform, "export", export));
            return seconds;
        }
    }

    private static double time(RunningPlatform platform, Object... command) {
        return Platforms.secondsFor(() -> platform.command(command).orThrow());
    }
}
