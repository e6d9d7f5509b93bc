package org.indexwerk.benchmarks.vendors;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Generated two-stock baskets that are live now, each second, and the ticks that move them. */
final class LiveBook {
    private static final int STOCKS = 50;

    private final List<String> indices;
    private final Random random = new Random(1);
    private long sequence = 1;

    LiveBook(int count) {
        indices = IntStream.range(0, count)
                .mapToObj(i -> String.format(Locale.ROOT, "GEN%04d", i))
                .toList();
    }

    List<String> indices() {
        return indices;
    }

    /** The indices are in the zone where it is noon, so that no close falls into the run. */
    void write(Path book) throws IOException {
        ZoneId zone = ZoneId.of(String.format(
                Locale.ROOT, "Etc/GMT%+d", LocalTime.now(ZoneOffset.UTC).getHour() - 12));
        LocalDate today = LocalDate.now(zone);
        LocalDate start = today.minusDays(1);
        write(book, "calendars/DAILY.csv", "date,status\n" + start + ",open\n" + today + ",open\n");
        write(book, "instruments.csv", "id,currency,exchange\n" + eachStock("S%d,EUR,DAILY\n"));
        write(book, "prices/generated.csv", "date,instrument,close\n" + eachStock(start + ",S%d,100\n"));
        for (int i = 0; i < indices.size(); i++) {
            write(book, "indices/" + indices.get(i) + ".yaml", definition(i, start, zone));
        }
    }

    /** A message with a tick for each stock. */
    String nextTicks() {
        String ticks = IntStream.range(0, STOCKS)
                .mapToObj(stock -> String.format(
                        Locale.ROOT, "{\"instrument\": \"S%d\", \"price\": %.2f}", stock, 99 + 2 * random.nextDouble()))
                .collect(Collectors.joining(","));
        String message = "{\"source\": \"generated\", \"sequence\": " + sequence + ", \"ticks\": [" + ticks + "]}";
        sequence += STOCKS;
        return message;
    }

    private String definition(int number, LocalDate start, ZoneId zone) {
        int percent = 1 + number / STOCKS % 99;
        return String.format(
                Locale.ROOT,
                """
            # Generated data.
            id: %1$s
            name: Generated basket %1$s
            currency: EUR
            start: {date: %2$s, level: 1000}
            calendar: DAILY
            hours: {zone: %3$s, live: ["06:00-18:00"], every: 1s, close: "18:00"}
            basket: {weights: {S%4$d: %5$d%%, S%6$d: %7$d%%}}
            """,
                indices.get(number),
                start,
                zone,
                number % STOCKS,
                percent,
                (number + 1) % STOCKS,
                100 - percent);
    }

    private static String eachStock(String row) {
        return IntStream.range(0, STOCKS)
                .mapToObj(stock -> String.format(Locale.ROOT, row, stock))
                .collect(Collectors.joining());
    }

    private static void write(Path book, String file, String text) throws IOException {
        Files.createDirectories(book.resolve(file).getParent());
        Files.writeString(book.resolve(file), text);
    }
}
