package org.indexwerk.engine.methods.futures;

import static org.indexwerk.engine.InvalidValueException.require;

import java.time.YearMonth;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.indexwerk.engine.definition.Inputs;
import org.indexwerk.engine.definition.Methodology;
import org.indexwerk.engine.definition.ReviewRule;
import org.indexwerk.engine.definition.TickUse;
import org.indexwerk.engine.facts.ContractCode;
import org.indexwerk.engine.methodology.Method;
import org.jspecify.annotations.Nullable;

/** Futures contracts that are replaced by later ones as time goes by. */
public record RollingFutures(Choice choice) implements Methodology {
    public static final Method<RollingFutures, FuturesState> METHOD =
            new Method<>(RollingFutures.class, FuturesState.class, FuturesCalculator::new);

    /** How the contracts are chosen. */
    public sealed interface Choice {
        List<String> roots();
    }

    /** A roll takes place in equal parts, at the closes of so many of a month's calculation days, the first of which is day {@code from}. */
    public record Roll(int from, int days) {
        public Roll {
            require(
                    from >= 1 && days >= 1 && days <= 24 - from,
                    "futures.roll",
                    "A roll starts on calculation day 1 or later, takes at least a day, and ends by day 23.");
        }

        /** The parts that are to be done after the close of a month's calculation day {@code day}. */
        int partsBy(int day) {
            return Math.max(0, Math.min(days, day - from + 1));
        }
    }

    /**
     * A table says which contract is held in which month.
     *
     * @param codes for each root twelve month codes: the contracts that are held as January to December begin
     * @param multipliers the field that gives each root's quantity
     */
    public record Schedule(
            Map<String, String> codes, @Nullable String multipliers, Roll roll) implements Choice {
        public Schedule {
            codes = Collections.unmodifiableMap(new TreeMap<>(codes));
            codes.forEach((root, months) -> require(
                    months.matches("[" + ContractCode.MONTHS + "]{12}"),
                    "futures.schedule." + root,
                    "The schedule of " + root
                            + " must be twelve month codes, one for each month, such as HHKKNNUUXXFF. The codes are "
                            + ContractCode.MONTHS + "."));
            require(
                    !codes.isEmpty(),
                    "futures.schedule",
                    "The schedule has no root. Add one, as in {CL: HHKKNNUUXXFF}.");
            require(
                    codes.size() == 1 || multipliers != null,
                    "futures.schedule",
                    "Several roots need multipliers, or their prices alone would weight them. Name a field of data/ that has one for each root.");
        }

        @Override
        public List<String> roots() {
            return List.copyOf(codes.keySet());
        }

        /** The delivery month of the contract that is held as {@code month} begins. */
        YearMonth deliveryAsOf(String root, YearMonth month) {
            YearMonth delivery = month.with(
                    ContractCode.monthOf(Objects.requireNonNull(codes.get(root)).charAt(month.getMonthValue() - 1)));
            return delivery.isAfter(month) ? delivery : delivery.plusYears(1);
        }
    }

    /**
     * A little is rolled every day, from contract number {@code from} into number {@code to}.
     *
     * @param countDays the calendar whose days are counted; none means the calculation days
     */
    public record ConstantMaturity(
            String root, int from, int to, @Nullable String countDays) implements Choice {
        public ConstantMaturity {
            require(
                    from >= 1 && to > from && to <= 120,
                    "futures.constantMaturity",
                    "The contracts are counted from 1, and 'to' must be above 'from' and at most 120.");
        }

        @Override
        public List<String> roots() {
            return List.of(root);
        }
    }

    /** Each roll goes into the contract whose price lies furthest below that of the held one, for the time between them. */
    public record BestRollYield(String root, int monthsBeforeExpiry, int withinMonths, Roll roll) implements Choice {
        public BestRollYield {
            require(
                    monthsBeforeExpiry >= 0 && withinMonths > monthsBeforeExpiry && withinMonths <= 120,
                    "futures.bestRollYield",
                    "monthsBeforeExpiry must not be negative, and withinMonths must be above it and at most 120.");
        }

        @Override
        public List<String> roots() {
            return List.of(root);
        }
    }

    @Override
    public String key() {
        return "futures";
    }

    @Override
    public Inputs inputs() {
        Inputs contracts = Inputs.NONE.contractsOf(choice.roots()).and(Inputs.Extra.CONTRACT_CODES);
        if (choice instanceof ConstantMaturity constant && constant.countDays() != null) {
            return contracts.and(Inputs.Extra.CALENDARS);
        }
        return choice instanceof Schedule schedule && schedule.multipliers() != null
                ? contracts.withFields(List.of(schedule.multipliers()))
                : contracts;
    }

    @Override
    public TickUse tickUse() {
        return TickUse.LAST_PRICE;
    }

    @Override
    public Optional<ReviewRule> reviews() {
        return Optional.empty();
    }

    @Override
    public boolean hasConfidentialMembers() {
        return false;
    }

    @Override
    public Map<String, Object> fixedTraits() {
        return Map.of("how its contracts are chosen", choice.getClass(), "its roots", choice.roots());
    }
}
