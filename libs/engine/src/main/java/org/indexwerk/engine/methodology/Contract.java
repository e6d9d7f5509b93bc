package org.indexwerk.engine.methodology;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.indexwerk.engine.facts.ContractCode;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.facts.Series;
import org.jspecify.annotations.Nullable;

/**
 * A futures contract, from its row in the list of instruments or else from its id.
 *
 * @param delivery none if neither says it
 */
public record Contract(
        String id,
        String root,
        @Nullable YearMonth delivery,
        @Nullable LocalDate lastTradingDay) {
    /** The contracts of all roots, each root's by delivery. The key is the root in upper case. */
    static Map<String, List<Contract>> byRoot(Facts facts) {
        Set<String> ids = new HashSet<>(facts.instruments().keySet());
        ids.addAll(facts.closes().keySet());
        return ids.stream()
                .flatMap(id -> of(id, facts).stream())
                .collect(Collectors.groupingBy(
                        contract -> contract.root().toUpperCase(Locale.ROOT),
                        Collectors.collectingAndThen(Collectors.toList(), Contract::byDelivery)));
    }

    private static List<Contract> byDelivery(List<Contract> contracts) {
        return contracts.stream()
                .sorted(Comparator.comparing(Contract::order).thenComparing(Contract::id))
                .toList();
    }

    private static Optional<Contract> of(String id, Facts facts) {
        Instrument row = facts.instrument(id, LocalDate.MAX);
        ContractCode code = row.root() != null && row.delivery() != null
                ? null
                : ContractCode.of(id).orElse(null);
        String root = row.root() != null ? row.root() : code == null ? null : code.root();
        if (root == null) {
            return Optional.empty();
        }
        YearMonth delivery = row.delivery();
        Series closes = facts.closesOf(id);
        if (delivery == null && code != null) {
            delivery = deliveryOf(code, row.lastTradingDay(), closes);
        }
        return Optional.of(new Contract(id, root, delivery, row.lastTradingDay()));
    }

    /** None if the decade is open. An id with one digit is used again after ten years, so its closes may be those of two contracts. */
    private static @Nullable YearMonth deliveryOf(
            ContractCode code, @Nullable LocalDate lastTradingDay, Series closes) {
        if (lastTradingDay != null) {
            return code.deliveryAfter(lastTradingDay);
        }
        if (closes.isEmpty()) {
            return code.year().length() == 1 ? null : code.deliveryAfter(LocalDate.of(1980, 1, 1));
        }
        YearMonth delivery = code.deliveryAfter(closes.dateAt(0));
        return code.year().length() > 1 || delivery.equals(code.deliveryAfter(closes.dateAt(closes.size() - 1)))
                ? delivery
                : null;
    }

    private LocalDate order() {
        return delivery != null ? delivery.atDay(1) : Objects.requireNonNullElse(lastTradingDay, LocalDate.MAX);
    }
}
