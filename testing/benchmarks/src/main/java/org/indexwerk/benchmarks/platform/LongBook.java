package org.indexwerk.benchmarks.platform;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.indexwerk.engine.calendar.TradingCalendar;

/** A generated book of many small indices with some years of history, and further days to be loaded one by one. */
record LongBook(int indices, int years) {
    static final LocalDate FIRST_FURTHER_DAY = LocalDate.of(2025, 1, 6);

    private static final int INSTRUMENTS = 100;

    /** Half are baskets of four, and half are factor indices. */
    Path writeHistory(Path folder) throws IOException {
        return writeHistory(folder, false);
    }

    Path writeHistory(Path folder, boolean onlyBaskets) throws IOException {
        List<LocalDate> days = weekdays(FIRST_FURTHER_DAY.minusYears(years), FIRST_FURTHER_DAY);
        Files.createDirectories(folder.resolve("indices"));
        for (int index = 0; index < indices; index++) {
            List<Integer> inputs = inputsOf(onlyBaskets ? 2 * index + 1 : index);
            String rules = inputs.size() == 1
                    ? "factor: {underlying: S" + inputs.get(0) + ", leverage: 2, resetLevel: 40%}"
                    : inputs.stream()
                            .map(member -> "S" + member + ": 25%")
                            .collect(Collectors.joining(", ", "basket: {weights: {", "}}"));
            Files.writeString(folder.resolve("indices/I" + index + ".yaml"), """
                    id: I%d
                    name: Generated for a benchmark
                    currency: USD
                    start: {date: %s, level: 1000}
                    %s
                    """.formatted(index, days.get(0), rules));
        }
        return writePrices(folder, days);
    }

    /** The numbers of an index's instruments. */
    static List<Integer> inputsOf(int index) {
        return index % 2 == 0
                ? List.of(index / 2 % INSTRUMENTS)
                : new SplittableRandom(index)
                        .ints(0, INSTRUMENTS)
                        .distinct()
                        .limit(4)
                        .boxed()
                        .toList();
    }

    /** A date's prices depend on the date alone, and stay within 2% of 100. */
    static Path writePrices(Path folder, List<LocalDate> days) throws IOException {
        StringBuilder csv = new StringBuilder("date");
        IntStream.range(0, INSTRUMENTS).forEach(instrument -> csv.append(",S").append(instrument));
        for (LocalDate day : days) {
            csv.append('\n').append(day);
            new SplittableRandom(day.toEpochDay())
                    .doubles(INSTRUMENTS, 98, 102)
                    .forEach(price -> csv.append(String.format(Locale.ROOT, ",%.2f", price)));
        }
        Files.writeString(Files.createDirectories(folder.resolve("prices")).resolve("generated.csv"), csv.append('\n'));
        return folder;
    }

    private static List<LocalDate> weekdays(LocalDate first, LocalDate end) {
        return first.datesUntil(end).filter(TradingCalendar::isWeekday).toList();
    }
}
