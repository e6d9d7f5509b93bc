package org.indexwerk.engine.methods.futures;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.facts.ContractCode;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.methodology.Contract;
import org.indexwerk.engine.methodology.Market;

/** The contracts of one root. Where a rule needs one that is missing or not fully described, it says which, and for which day. */
final class Curve {
    private static final int SHOWN_CONTRACTS = 12;

    final String root;
    private final Facts facts;
    private final List<Contract> contracts;
    private final Map<YearMonth, List<Contract>> byDelivery = new HashMap<>();
    private final Map<String, Contract> byId = new HashMap<>();
    private final List<Contract> byExpiry;
    private final List<Contract> withoutExpiry;

    Curve(String root, Market market) {
        this.root = root;
        facts = market.facts();
        contracts = market.curveOf(root);
        for (Contract contract : contracts) {
            byId.put(contract.id(), contract);
            if (contract.delivery() != null) {
                byDelivery
                        .computeIfAbsent(contract.delivery(), unused -> new ArrayList<>(1))
                        .add(contract);
            }
        }
        byExpiry = contracts.stream()
                .filter(contract -> contract.lastTradingDay() != null)
                .sorted(Comparator.comparing(Curve::expiry))
                .toList();
        withoutExpiry = contracts.stream()
                .filter(contract -> contract.lastTradingDay() == null)
                .toList();
    }

    /** Of a contract that {@link #byExpiry} has given. */
    static LocalDate expiry(Contract contract) {
        return Objects.requireNonNull(contract.lastTradingDay());
    }

    Optional<Contract> find(String id) {
        return Optional.ofNullable(byId.get(id));
    }

    Optional<Contract> findDelivering(YearMonth month) {
        return byDelivery.getOrDefault(month, List.of()).stream().findFirst();
    }

    Contract delivering(YearMonth month, LocalDate neededOn) {
        List<Contract> found = byDelivery.getOrDefault(month, List.of());
        if (found.isEmpty()) {
            throw new CalculationException(
                    "The contract " + ContractCode.idOf(root, month) + ", of " + root + " for delivery in " + month
                            + ", is missing, and is needed on " + neededOn
                            + ". Add its closes to prices/. If it goes by another id, give that its root and delivery in instruments.csv.");
        }
        if (found.size() > 1) {
            throw new CalculationException(
                    found.get(0).id() + " and " + found.get(1).id() + " are both the contract of " + root
                            + " for delivery in " + month + ", which is needed on " + neededOn
                            + ". Give its closes one id, as the setting 'rename' does, or correct one's delivery in instruments.csv.");
        }
        return found.get(0);
    }

    /** By last trading day, for a rule that on {@code day} looks at the contracts which expire up to {@code through}. */
    List<Contract> byExpiry(LocalDate day, LocalDate through) {
        for (Contract contract : withoutExpiry) {
            YearMonth delivery = contract.delivery();
            // A contract expires in its month of delivery, or up to two months before.
            if (delivery == null
                    || (!delivery.isBefore(YearMonth.from(day))
                            && !delivery.minusMonths(2).isAfter(YearMonth.from(through)))) {
                throw lacksExpiry(contract.id(), day);
            }
        }
        return byExpiry;
    }

    static CalculationException lacksExpiry(String contract, LocalDate day) {
        return new CalculationException(contract + " has no last trading day, which is needed on " + day
                + ". Add its last_trading_day to instruments.csv.");
    }

    /** The closes of that day of the nearest contracts, and of all that are held. */
    Map<Contract, Double> closesOn(LocalDate day, Set<String> held) {
        Map<Contract, Double> closes = new LinkedHashMap<>();
        for (Contract contract : contracts) {
            boolean past = contract.lastTradingDay() != null
                    && contract.lastTradingDay().isBefore(day);
            Series series = past ? Series.EMPTY : facts.closesOf(contract.id());
            int position = series.find(day);
            if (position >= 0 && (closes.size() < SHOWN_CONTRACTS || held.contains(contract.id()))) {
                closes.put(contract, series.valueAt(position));
            }
        }
        return closes;
    }
}
