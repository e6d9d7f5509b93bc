package org.indexwerk.cli.demobook;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.facts.Instrument;

/** All that is generated. The ids that the guideline definitions name are kept, but no price is real. */
final class Market {
    static final LocalDate FIRST_DAY = LocalDate.of(2012, 9, 3);
    static final LocalDate FIRST_TOKEN_DAY = LocalDate.of(2024, 1, 1);
    static final String SILVER = "XAG";
    static final String NICKEL = "SOMNIORY";

    /** The adjustment day of the commodity basket on which nickel is limit up. */
    static final LocalDate DISRUPTED_DAY = LocalDate.of(2025, 3, 25);

    private static final YearMonth FIRST_BUND_MONTH = YearMonth.of(2017, 3);
    private static final int BUND_LIFE_MONTHS = 4;
    private static final Venue EUREX = Venue.of("XEUR", "08:00", "22:00", "22:00");

    static final List<Asset> CURRENCY_PAIRS = List.of(pair("EURUSD", 1.13), pair("EURGBP", 0.86), pair("EURJPY", 131));

    private static final List<Asset> LASTING = List.of(
            asset(
                    SILVER,
                    "Silver",
                    "USD",
                    Venue.of("XLON", "09:00", "22:30", "13:10"),
                    PricePath.of(SILVER, 19, 0.012, 0.13, 0, 0.16)),
            asset(
                            "SEMA35",
                            "Multi-asset index",
                            "EUR",
                            Venue.of("XETR", "09:00", "17:30", "17:30"),
                            PricePath.of("SEMA35", 130, 0.04, 0.02, 0.45, 0.04))
                    .from(LocalDate.of(2014, 1, 2)),
            commodity("SOLCOORY", "Brent", "IFEU"),
            commodity("SONGORY", "Natural gas", "XNYM"),
            commodity("SOMCUORY", "Copper", "XLME"),
            commodity("SOMALORY", "Aluminium", "XLME"),
            commodity("SOMZNORY", "Zinc", "XLME"),
            commodity(NICKEL, "Nickel", "XLME"),
            commodity("SOGCORY", "Gold", "XNYM"),
            commodity("SOSIORY", "Silver", "XNYM"),
            token("AMBER", "Amber", 4200),
            token("CORAL", "Coral", 610),
            token("JADE", "Jade", 950),
            token("ONYX", "Onyx", 1800));

    private Market() {}

    /** The instruments that were listed by {@code date}. */
    static List<Asset> listedBy(LocalDate date) {
        List<Asset> assets = new ArrayList<>(LASTING);
        assets.addAll(Stocks.ALL);
        YearMonth lastMonth = YearMonth.from(date).plusMonths(BUND_LIFE_MONTHS);
        for (YearMonth month = FIRST_BUND_MONTH; !month.isAfter(lastMonth); month = month.plusMonths(3)) {
            assets.add(bund(month));
        }
        Commodity.ALL.forEach(commodity -> commodity.contractsListedBy(date).forEach(assets::add));
        assets.removeIf(asset -> asset.first().isAfter(date));
        return assets;
    }

    /** An interest rate in percent, which drifts over the years. */
    static BigDecimal ratePercent(String id, LocalDate date) {
        double percent = 1.6 + 1.9 * Noise.named(id).wave(26, date.toEpochDay() * 86_400);
        return Numbers.decimal(percent, 2);
    }

    private static Asset bund(YearMonth month) {
        String id = "FGBL" + "HMUZ".charAt(month.getMonthValue() / 3 - 1) + month.getYear() % 100;
        LocalDate lastTradingDay = EUREX.openDayBefore(EUREX.openDayBefore(EUREX.openDayFrom(month.atDay(10))));
        // Each contract is a little cheaper than the last, as the bonds' coupons have it.
        double quarters = FIRST_BUND_MONTH.until(month, ChronoUnit.MONTHS) / 3.0;
        double price = 165 * StrictMath.exp(-0.002 * quarters);
        return new Asset(
                new Instrument(
                        id,
                        "Bund future " + month + " (generated)",
                        "EUR",
                        "XEUR",
                        null,
                        null,
                        null,
                        null,
                        "FGBL",
                        lastTradingDay,
                        null),
                EUREX,
                PricePath.of("FGBL", price, 0.004, 0.05, -0.05, -0.015),
                month.minusMonths(BUND_LIFE_MONTHS).atDay(1),
                lastTradingDay,
                null);
    }

    private static Asset commodity(String id, String name, String exchange) {
        return asset(
                        id,
                        name + " sub-index",
                        "USD",
                        Venue.of(exchange, "08:00", "22:00", "22:00"),
                        PricePath.of(id, 240, 0.03, 0.24, 0.5, 0.07))
                .from(LocalDate.of(2019, 1, 2));
    }

    private static Asset token(String id, String name, double price) {
        return asset(id, name + " token", "USD", Venue.ALWAYS, PricePath.of(id, price, 0.08, 0.5, 1, 0.2))
                .from(FIRST_TOKEN_DAY);
    }

    private static Asset asset(String id, String name, String currency, Venue venue, PricePath path) {
        Instrument row = new Instrument(
                id, name + " (generated)", currency, venue.calendar().name(), null, null, null, null, null, null, null);
        return new Asset(row, venue, path, FIRST_DAY, LocalDate.MAX, null);
    }

    private static Asset pair(String id, double rate) {
        PricePath path = PricePath.of(id, rate, 0, 0.07, 0, 0);
        return new Asset(Instrument.unlisted(id), Venue.CURRENCIES, path, FIRST_DAY, LocalDate.MAX, null);
    }
}
