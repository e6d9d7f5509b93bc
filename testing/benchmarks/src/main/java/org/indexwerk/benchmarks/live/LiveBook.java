package org.indexwerk.benchmarks.live;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A generated book that is live now, each second: baskets of random members, and a tenth as many factor indices. */
record LiveBook(int baskets, ZoneId zone, LocalDate today) {
    static final int INSTRUMENTS = 5_000;
    static final int MEMBERS = 50;
    static final String LONE_INDEX = "L000000";
    static final String LONE_INSTRUMENT = "LONE";
    static final double CLOSE = 100;
    static final double START_LEVEL = 1_000;
    static final int LEVERAGE = 3;
    static final double RESET_FRACTION = 0.2;

    /** In the zone where it is now noon, so that no run meets the close. */
    static LiveBook of(int baskets) {
        Instant now = Instant.now();
        int hoursBehind = now.atOffset(ZoneOffset.UTC).getHour() - 12;
        ZoneId zone = ZoneId.of(String.format(Locale.ROOT, "Etc/GMT%+d", hoursBehind));
        return new LiveBook(baskets, zone, LocalDate.ofInstant(now, zone));
    }

    static String instrument(int number) {
        return String.format(Locale.ROOT, "S%04d", number);
    }

    static int[] membersOf(int basket) {
        return new SplittableRandom(basket)
                .ints(0, INSTRUMENTS)
                .distinct()
                .limit(MEMBERS)
                .sorted()
                .toArray();
    }

    int factors() {
        return baskets / 10;
    }

    int indices() {
        return baskets + factors();
    }

    /** A book may have 100,000 files, so many indices are loaded as several. */
    int parts() {
        return 1 + indices() / 60_000;
    }

    Path writeTo(Path folder, int part) throws IOException {
        LocalDate yesterday = today.minusDays(1);

        write(folder, "instruments.csv", "id,currency,exchange\n" + eachInstrument("%s,USD,everyday\n"));
        write(
                folder,
                "prices/generated.csv",
                "date,instrument,close\n" + eachInstrument(yesterday + ",%s," + CLOSE + "\n"));
        for (int basket = part; basket < baskets; basket += parts()) {
            define(
                    folder,
                    "B",
                    basket,
                    Arrays.stream(membersOf(basket))
                            .mapToObj(member -> instrument(member) + ": " + 100 / MEMBERS + "%")
                            .collect(Collectors.joining(", ", "basket: {weights: {", "}}")));
        }
        for (int factor = part; factor < factors(); factor += parts()) {
            define(
                    folder,
                    "F",
                    factor,
                    "factor: {underlying: " + instrument(factor % INSTRUMENTS) + ", leverage: " + LEVERAGE
                            + ", resetLevel: " + Math.round(RESET_FRACTION * 100) + "%}");
        }
        return folder;
    }

    /** One factor index, on an instrument that no other book has. */
    Path writeLoneIndex(Path folder) throws IOException {
        write(folder, "prices/" + LONE_INSTRUMENT + ".csv", "date,close\n" + today.minusDays(1) + "," + CLOSE + "\n");
        define(folder, "L", 0, "factor: {underlying: " + LONE_INSTRUMENT + ", leverage: 2, resetLevel: 40%}");
        return folder;
    }

    private void define(Path folder, String kind, int number, String rules) throws IOException {
        String id = String.format(Locale.ROOT, "%s%06d", kind, number);
        write(folder, "indices/" + id + ".yaml", """
                id: %s
                name: Generated for a benchmark
                currency: USD
                start: {date: %s, level: %s}
                calendar: everyday
                hours: {zone: %s, live: ["00:00-23:00"], every: 1s, close: "23:00"}
                %s
                """.formatted(id, today.minusDays(1), START_LEVEL, zone, rules));
    }

    private static String eachInstrument(String row) {
        return IntStream.range(0, INSTRUMENTS)
                .mapToObj(number -> row.replace("%s", instrument(number)))
                .collect(Collectors.joining());
    }

    private static void write(Path folder, String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), text);
    }
}
