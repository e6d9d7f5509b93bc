package org.indexwerk.engine.facts;

import java.time.LocalDate;
import java.time.YearMonth;
import org.indexwerk.engine.Isin;
import org.indexwerk.engine.definition.Inputs;
import org.jspecify.annotations.Nullable;

/**
 * What is known of an instrument from {@code validFrom} on, or from the beginning.
 *
 * @param currency none means that of the index which holds it; pence are {@code GBX}
 * @param exchange a calendar's name; none means weekdays
 * @param country the domicile
 * @param listingCountry none means the exchange's country
 * @param tradesAs its ticker, where that is no longer its id
 * @param bounds how far its price may step without a doubt; none means the usual bounds
 * @param delivery a futures contract's month; none means that of its code
 */
public record Instrument(
        String id,
        @Nullable String name,
        @Nullable String currency,
        @Nullable String exchange,
        @Nullable String country,
        @Nullable String listingCountry,
        @Nullable String sector,
        @Nullable String isin,
        @Nullable String root,
        @Nullable LocalDate lastTradingDay,
        @Nullable LocalDate validFrom,
        @Nullable String tradesAs,
        @Nullable Bounds bounds,
        @Nullable YearMonth delivery) {

    public Instrument {
        if (isin != null) {
            Isin.check(isin, "isin");
        }
    }

    /** One that trades under its id, within the usual bounds. */
    public Instrument(
            String id,
            @Nullable String name,
            @Nullable String currency,
            @Nullable String exchange,
            @Nullable String country,
            @Nullable String listingCountry,
            @Nullable String sector,
            @Nullable String isin,
            @Nullable String root,
            @Nullable LocalDate lastTradingDay,
            @Nullable LocalDate validFrom) {
        this(
                id,
                name,
                currency,
                exchange,
                country,
                listingCountry,
                sector,
                isin,
                root,
                lastTradingDay,
                validFrom,
                null,
                null,
                null);
    }

    public Instrument withBounds(@Nullable Bounds other) {
        return new Instrument(
                id,
                name,
                currency,
                exchange,
                country,
                listingCountry,
                sector,
                isin,
                root,
                lastTradingDay,
                validFrom,
                tradesAs,
                other,
                delivery);
    }

    public Instrument withDelivery(@Nullable YearMonth month) {
        return new Instrument(
                id,
                name,
                currency,
                exchange,
                country,
                listingCountry,
                sector,
                isin,
                root,
                lastTradingDay,
                validFrom,
                tradesAs,
                bounds,
                month);
    }

    /** An id such as {@code HK1} can be a stock's, and a stock can have a last trading day. Both together cannot. */
    public boolean namesFuturesContract() {
        return root != null
                || delivery != null
                || (lastTradingDay != null && ContractCode.of(id).isPresent());
    }

    /** Whether a selection among those could choose it. */
    public boolean isIn(Inputs.Universe universe) {
        if (!universe.members().isEmpty()) {
            return universe.members().contains(id);
        }
        return (universe.sectors().isEmpty()
                        || (sector != null && universe.sectors().contains(sector)))
                && !namesFuturesContract();
    }

    /** An instrument of which only the id is known. */
    public static Instrument unlisted(String id) {
        return new Instrument(id, null, null, null, null, null, null, null, null, null, null);
    }
}
