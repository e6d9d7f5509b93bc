package org.indexwerk.cli.demobook;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.indexwerk.engine.facts.ContractCode;
import org.indexwerk.engine.facts.Instrument;

/**
 * A made-up futures curve.
 *
 * @param slope by how much a contract is dearer for each year that it has to run
 * @param season by how much the contracts for January are dearer, and those for July cheaper
 * @param monthsApart between its contracts
 */
record Commodity(String root, String name, Venue venue, double price, double slope, double season, int monthsApart) {
    static final List<Commodity> ALL = List.of(
            of("BRN", "Brent", "IFEU", 66, -0.04, 0.004, 1),
            of("NG", "Natural gas", "XNYM", 2.9, 0.06, 0.07, 1),
            of("MCU", "Copper", "XLME", 6200, 0.01, 0.002, 2),
            of("MAL", "Aluminium", "XLME", 1800, 0.04, 0.002, 2),
            of("MZN", "Zinc", "XLME", 2300, -0.01, 0.003, 2),
            of("MNI", "Nickel", "XLME", 14000, 0.02, 0.003, 2),
            of("GC", "Gold", "XNYM", 1520, 0.025, 0.001, 2),
            of("SI", "Silver", "XNYM", 18, 0.03, 0.001, 2));

    private static final LocalDate FIRST_DAY = LocalDate.of(2019, 1, 2);
    private static final YearMonth FIRST_MONTH = YearMonth.of(2019, 2);
    private static final YearMonth TREND_MONTH = YearMonth.of(2020, 1);
    private static final int LIFE_MONTHS = 14;

    private static Commodity of(
            String root, String name, String exchange, double price, double slope, double season, int monthsApart) {
        return new Commodity(
                root, name, Venue.of(exchange, "08:00", "22:00", "22:00"), price, slope, season, monthsApart);
    }

    /** Those that have begun to trade by {@code date}, expired ones too. */
    Stream<Asset> contractsListedBy(LocalDate date) {
        YearMonth last = YearMonth.from(date).plusMonths(LIFE_MONTHS);
        return Stream.iterate(FIRST_MONTH, month -> !month.isAfter(last), month -> month.plusMonths(monthsApart))
                .map(this::contract);
    }

    private Asset contract(YearMonth delivery) {
        LocalDate lastTradingDay = venue.openDayBefore(delivery.minusMonths(1).atDay(26));
        Instrument row = new Instrument(
                ContractCode.idOf(root, delivery),
                name + " future " + delivery + " (generated)",
                "USD",
                venue.calendar().name(),
                null,
                null,
                null,
                null,
                root,
                lastTradingDay,
                null);
        double years = TREND_MONTH.until(delivery, ChronoUnit.MONTHS) / 12.0;
        double in2020 = price * StrictMath.exp(slope * years + season * StrictMath.cos(2 * Math.PI * years));
        LocalDate first = Collections.max(
                List.of(FIRST_DAY, delivery.minusMonths(LIFE_MONTHS).atDay(1)));
        // All contracts of a root follow one path, and each comes to meet it as its time runs out.
        return new Asset(
                row, venue, PricePath.of(root, in2020, 0.03 - slope, 0.24, 0.5, 0.07), first, lastTradingDay, null);
    }
}
