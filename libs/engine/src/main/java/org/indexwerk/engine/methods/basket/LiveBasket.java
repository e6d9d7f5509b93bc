package org.indexwerk.engine.methods.basket;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.fx.Conversion;
import org.indexwerk.engine.ticks.LiveDay;
import org.indexwerk.engine.ticks.LiveMembers;
import org.indexwerk.engine.ticks.Tape;
import org.indexwerk.engine.ticks.TickBoard;

/** A basket through one date, in flat arrays, because it is summed every second. */
final class LiveBasket {
    private final LiveDay day;
    private final long firstNanos;
    private final boolean converts;
    private final TickBoard board;
    private final List<Tape> tapes = new ArrayList<>();
    private final int[] slots;
    private final double[] units;
    private final int firstRow;
    private final int endRow;
    private final double[] carried;
    private final int[] carriedCurrencies;
    private final int[] tickCurrencies;
    private final double[] rates;
    private final List<Conversion> conversions = new ArrayList<>();
    private final int[] floating;
    private final Map<String, Tape> pairs = new HashMap<>();

    LiveBasket(LiveDay day, List<Member> members, TickBoard board) {
        this.day = day;
        this.board = board;
        firstNanos = day.firstNanos();
        LiveMembers columns = board.membersWithRoomFor(members.size());
        slots = columns.slots;
        units = columns.units;
        firstRow = columns.reserve(members.size());
        endRow = firstRow + members.size();
        carried = new double[members.size()];
        carriedCurrencies = new int[members.size()];
        tickCurrencies = new int[members.size()];
        for (int i = 0; i < carried.length; i++) {
            Member member = members.get(i);
            Tape tape = board.tape(member.listing.id);
            tapes.add(tape);
            slots[firstRow + i] = member.isFrozenAfter(Series.epochDay(day.date())) ? TickBoard.NO_TICKS : tape.slot();
            units[firstRow + i] = member.units;
            carried[i] = member.price;
            carriedCurrencies[i] = positionOf(member.fx.conversion);
            tickCurrencies[i] = positionOf(member.tickConversion(day.date()));
        }
        rates = conversions.stream()
                .mapToDouble(fx -> fx.isFixed() ? fx.on(day.date()).rate() : Double.NaN)
                .toArray();
        floating = IntStream.range(0, rates.length)
                .filter(i -> Double.isNaN(rates[i]))
                .toArray();
        converts = Arrays.stream(rates).anyMatch(rate -> rate != 1);
        conversions.forEach(fx -> fx.pairs().forEach(pair -> pairs.put(pair, board.tape(pair))));
    }

    private int positionOf(Conversion conversion) {
        if (!conversions.contains(conversion)) {
            conversions.add(conversion);
        }
        return conversions.indexOf(conversion);
    }

    @SuppressWarnings("ReferenceEquality") // It nearly always is the same object, which then need not be read.
    boolean isFor(LiveDay other) {
        return day == other || firstNanos == other.firstNanos();
    }

    boolean hasTick() {
        return tapes.stream().anyMatch(day::hasTickOn);
    }

    double levelAt(long nanos) {
        TickBoard.Snapshot ticks = board.lastPrices(firstNanos, nanos);
        double plain = converts ? Double.NaN : ticks.sum(slots, units, firstRow, endRow);
        return Double.isFinite(plain) ? plain : convertedOrCarried(ticks);
    }

    private double convertedOrCarried(TickBoard.Snapshot ticks) {
        updateRates(ticks);
        double sum = 0;
        for (int i = 0; i < carried.length; i++) {
            double price = ticks.price(slots[firstRow + i]);
            sum += Double.isNaN(price)
                    ? units[firstRow + i] * carried[i] * rates[carriedCurrencies[i]]
                    : units[firstRow + i] * price * rates[tickCurrencies[i]];
        }
        return sum;
    }

    private void updateRates(TickBoard.Snapshot ticks) {
        for (int currency : floating) {
            rates[currency] = conversions
                    .get(currency)
                    .during(
                            day.date(),
                            pair -> ticks.price(
                                    Objects.requireNonNull(pairs.get(pair)).slot()));
        }
    }
}
