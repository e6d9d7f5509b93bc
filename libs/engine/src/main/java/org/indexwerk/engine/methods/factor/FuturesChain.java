package org.indexwerk.engine.methods.factor;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.decisions.CalculationDays;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.methodology.ComingRoll;
import org.indexwerk.engine.methodology.Market;

/** The contracts of one root, by last trading day. */
final class FuturesChain {
    private final Factor.Futures futures;
    private final Facts facts;
    private final List<Instrument> contracts;
    private final Map<String, LocalDate> rollDays = new HashMap<>();

    FuturesChain(Factor.Futures futures, Market market) {
        this.futures = futures;
        facts = market.facts();
        contracts = market.contractsOf(futures.root());
    }

    List<String> contracts() {
        return contracts.stream().map(Instrument::id).toList();
    }

    /** The first contract whose roll day is after {@code date}. */
    String heldFrom(LocalDate date) {
        requireLastTradingDays(date);
        return contracts().stream()
                .filter(contract -> rollDay(contract).isAfter(date))
                .findFirst()
                .orElseThrow(
                        () -> new CalculationException("No contract of the root " + futures.root() + " rolls after "
                                + date + ". List the contracts in instruments.csv, with root and last_trading_day."));
    }

    Optional<String> after(String contract) {
        return contracts.stream()
                .map(Instrument::id)
                .dropWhile(id -> !id.equals(contract))
                .skip(1)
                .findFirst();
    }

    /** The contract to roll into, from the roll day of {@code contract} on. */
    Optional<String> dueOn(LocalDate date, String contract) {
        if (date.isBefore(rollDay(contract))) {
            return Optional.empty();
        }
        requireLastTradingDays(date);
        return after(contract);
    }

    /** Without one, a contract has no place in the chain, and would be passed over. */
    private void requireLastTradingDays(LocalDate date) {
        for (Instrument contract : contracts) {
            if (contract.lastTradingDay() == null) {
                throw new CalculationException(
                        contract.id() + " has no last trading day, which the choice of a contract on " + date
                                + " needs. Add its last_trading_day to instruments.csv, or remove its root.",
                        FactRef.of(FactRef.Kind.INSTRUMENT, contract.id(), contract.validFrom()));
            }
        }
    }

    LocalDate rollDay(String contract) {
        return rollDays.computeIfAbsent(contract, id -> {
            TradingCalendar exchange =
                    facts.calendar(facts.instrument(id, LocalDate.MAX).exchange());
            LocalDate last = lastTradingDay(id);
            // A last trading day on a holiday has no close to roll at, so the open day before it is the latest.
            return CalculationDays.countBack(
                    last, Math.max(futures.rollDaysBefore(), exchange.isOpen(last) ? 0 : 1), exchange::isOpen);
        });
    }

    LocalDate lastTradingDay(String contract) {
        return Objects.requireNonNullElse(
                facts.instrument(contract, LocalDate.MAX).lastTradingDay(), LocalDate.MAX);
    }

    CalculationException missedRoll(String contract) {
        String remedy = after(contract)
                .map(next -> "no calculation day from " + rollDay(contract) + " on has a close of both it and " + next
                        + ". Add the missing closes.")
                .orElse("the root " + futures.root()
                        + " has no later contract. Add one to instruments.csv, with its closes.");
        return new CalculationException("The index could not roll out of " + contract + " by its last trading day "
                + lastTradingDay(contract) + ": " + remedy);
    }

    /** Those of an index that holds {@code held}, from {@code from} through {@code through}. */
    List<ComingRoll> comingRolls(String held, LocalDate lastClose, LocalDate from, LocalDate through) {
        List<ComingRoll> rolls = new ArrayList<>();
        for (String contract = held;
                contract != null && !rollDay(contract).isAfter(through);
                contract = after(contract).orElse(null)) {
            LocalDate day = rollDay(contract);
            String next = after(contract).orElse(null);
            if (next == null) {
                rolls.add(new ComingRoll(
                        null,
                        contract,
                        "no roll",
                        "It is to be left on " + day + ", but " + futures.root()
                                + " has no later contract. Add one to the instruments, with its closes."));
            } else if (!day.isAfter(lastClose)) {
                rolls.add(new ComingRoll(
                        from, contract, "overdue", "Into " + next + ", once a day has the closes of both."));
            } else if (!day.isBefore(from)) {
                rolls.add(new ComingRoll(day, contract, "scheduled", "Into " + next + "."));
            }
        }
        return rolls;
    }
}
