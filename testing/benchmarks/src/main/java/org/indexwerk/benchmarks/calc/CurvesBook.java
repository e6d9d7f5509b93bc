package org.indexwerk.benchmarks.calc;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.indexwerk.engine.calendar.Calendars;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.ContractCode;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.formats.definitions.DefinitionReader;

/** A generated book: one index on a schedule over 25 roots with monthly contracts, for 20 years. It is built in memory. */
final class CurvesBook {
    static final String INDEX = "CURVES";
    static final int ROOTS = 25;
    static final int LISTED = 24;
    static final int ROLL_FROM = 5;
    static final int ROLL_DAYS = 5;
    static final YearMonth FIRST_MONTH = YearMonth.of(2005, 1);
    static final List<LocalDate> DAYS = LocalDate.of(2005, 1, 3)
            .datesUntil(LocalDate.of(2025, 1, 1))
            .filter(TradingCalendar::isWeekday)
            .toList();

    final IndexDefinition definition;
    final Facts facts;

    /** By root, month of delivery from {@link #FIRST_MONTH} on, and position in {@link #DAYS} from the contract's first day on. */
    final double[][][] prices;

    /** By month of delivery, the position in {@link #DAYS} of the contract's first day. */
    final int[] firstDays;

    /** On each day, each root has so many contracts that trade. */
    CurvesBook(int listed) {
        int months = 240 + listed;
        prices = new double[ROOTS][months][];
        firstDays = new int[months];
        int[] epochDays = DAYS.stream().mapToInt(Series::epochDay).toArray();
        Facts.Builder builder = Facts.builder(Calendars.NONE);
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder schedule = new StringBuilder();
        for (int root = 0; root < ROOTS; root++) {
            String name = "R" + (char) ('A' + root);
            double[] spot = new double[DAYS.size()];
            Arrays.setAll(spot, day -> day == 0 ? 100 : spot[day - 1] * Math.exp(0.01 * random.nextGaussian()));
            for (int month = 1; month < months; month++) {
                YearMonth delivery = FIRST_MONTH.plusMonths(month);
                int first = positionOf(delivery.minusMonths(listed).atDay(1));
                int end = positionOf(delivery.minusMonths(1).atDay(21));
                double[] closes = new double[Math.max(0, end - first)];
                Arrays.setAll(closes, day -> spot[first + day] * (1 + 1e-4 * (closes.length - day)));
                firstDays[month] = first;
                prices[root][month] = closes;
                builder.closes(
                        ContractCode.idOf(name, delivery),
                        Series.wrap(Arrays.copyOfRange(epochDays, first, first + closes.length), closes));
            }
            builder.series(SeriesKind.FIELDS, SeriesKind.idIn("size", name), Series.of(Map.of(DAYS.get(0), 1.0)));
            schedule.append(name).append(": GHJKMNQUVXZF, ");
        }
        facts = builder.build();
        definition = DefinitionReader.read(
                INDEX,
                "id: " + INDEX + "\ncurrency: USD\nstart: {date: 2005-01-03, level: 100}\nfutures: {schedule: {"
                        + schedule + "}, multipliers: size, roll: {from: " + ROLL_FROM + ", days: " + ROLL_DAYS
                        + "}}\n");
    }

    private static int positionOf(LocalDate date) {
        int found = Collections.binarySearch(DAYS, date);
        return found < 0 ? -found - 1 : found;
    }
}
