package org.indexwerk.engine.methods.futures;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.actions.Adjustment;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.methodology.Calculation;
import org.indexwerk.engine.methodology.Contract;
import org.indexwerk.engine.methodology.Currencies;
import org.indexwerk.engine.parts.Listing;

/** The contracts that an index holds, in the order of their ids, which is the order of every sum. */
final class Positions {
    private final Calculation calculation;
    private final Map<String, Listing> listings = new HashMap<>();
    private Map<String, Position> byId = Map.of();
    private Position[] held = new Position[0];
    private List<TradingCalendar> calendars = List.of();

    Positions(Calculation calculation) {
        this.calculation = calculation;
    }

    Listing listing(String id) {
        return listings.computeIfAbsent(id, unused -> new Listing(calculation, id));
    }

    List<Position> all() {
        return Arrays.asList(held);
    }

    List<TradingCalendar> calendars() {
        return calendars;
    }

    /** Takes up the quantities of the close of {@code date}. A run that is only resumed there {@code buys} nothing. */
    void hold(Map<String, Double> quantities, LocalDate date, boolean buys) {
        List<String> ids = new ArrayList<>(quantities.size());
        quantities.forEach((id, quantity) -> {
            if (quantity != 0) {
                ids.add(id);
            }
        });
        // On most days of a roll only the quantities change.
        if (ids.size() != held.length || !byId.keySet().containsAll(ids)) {
            held = ids.stream()
                    .sorted()
                    .map(id -> byId.containsKey(id) ? byId.get(id) : open(id, date, buys))
                    .toArray(Position[]::new);
            byId = all().stream().collect(Collectors.toMap(position -> position.listing.id, position -> position));
            calendars = all().stream()
                    .map(position -> position.listing.calendar(date))
                    .distinct()
                    .toList();
        }
        for (Position position : held) {
            position.quantity = Objects.requireNonNull(quantities.get(position.listing.id));
        }
    }

    private Position open(String id, LocalDate date, boolean buys) {
        Listing listing = listing(id);
        Position position = new Position(
                listing,
                calculation.market().facts().instrument(id, LocalDate.MAX).lastTradingDay(),
                date);
        if (buys) {
            Currencies.faultOfUnderlying(calculation.market(), calculation.definition(), id, date, date)
                    .ifPresent(fault -> calculation.refuse(date, fault));
            position.checkPurchase(date);
        }
        return position;
    }

    /** Σ quantity × price. */
    double value() {
        double sum = 0;
        for (Position position : held) {
            sum += position.quantity * position.price;
        }
        return sum;
    }

    /** Reads the closes of {@code date}. */
    void close(LocalDate date) {
        int day = Series.epochDay(date);
        for (Position position : held) {
            position.close(day);
        }
    }

    /** Stops the index if it holds a contract into {@code date} that it cannot. */
    void check(LocalDate date) {
        int day = Series.epochDay(date);
        for (Position position : held) {
            if (position.lastTradingDay < day) {
                throw expired(position.listing.id, LocalDate.ofEpochDay(position.lastTradingDay), date);
            }
            List<Adjustment> actions = position.listing.adjustments;
            if (!actions.isEmpty() && !actions.get(0).exDate().isAfter(date)) {
                throw new CalculationException(
                        "A futures index cannot adjust for " + actions.get(0).title() + ". Remove that action.",
                        actions.get(0).ref());
            }
        }
    }

    void requireUnexpired(Curve curve, String contract, LocalDate heldThrough) {
        curve.find(contract)
                .map(Contract::lastTradingDay)
                .filter(heldThrough::isAfter)
                .ifPresent(last -> {
                    throw expired(contract, last, calculation.days().after(last));
                });
    }

    private static CalculationException expired(String contract, LocalDate last, LocalDate day) {
        return new CalculationException(
                contract + " expires on " + last + ", and is still held on " + day
                        + ". Add the closes that its roll waits for, let the index roll earlier, or correct its last_trading_day.");
    }
}
