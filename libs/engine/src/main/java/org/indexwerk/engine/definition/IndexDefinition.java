package org.indexwerk.engine.definition;

import static org.indexwerk.engine.InvalidValueException.require;

import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.indexwerk.engine.Numbers;
import org.jspecify.annotations.Nullable;

/** The written rules of one index. Fractions are plain numbers throughout: 25% is 0.25. */
public record IndexDefinition(
        String id,
        String name,
        Identifiers identifiers,
        String currency,
        LocalDate startDate,
        double startLevel,
        @Nullable LocalDate backtestFrom,
        @Nullable LocalDate liveFrom,
        CalendarChoice calendar,
        int decimals,
        Carry carry,
        Hours hours,
        Methodology methodology,
        Vote committee,
        RoundingMode rounding,
        @Nullable Main variantOf) {

    /** The index that a variant takes its members from, with the currency in which they are selected. */
    public record Main(String id, String currency) {}

    public IndexDefinition {
        require(!id.isBlank(), "id", "The id is empty. Give the index one.");
        require(decimals >= 0 && decimals <= 10, "decimals", "decimals must be from 0 to 10.");
        require(startLevel > 0 && Double.isFinite(startLevel), "start.level", "The start level must be above zero.");
        require(
                backtestFrom == null || backtestFrom.isBefore(startDate),
                "backtestFrom",
                "backtestFrom must lie before the start date. Move it, or remove it.");
        require(
                backtestFrom == null || !methodology.dependsOnItsLevel(),
                "backtestFrom",
                "A backtest is scaled to the start level, which would change what a charge in points takes. Start on that day instead, and mark the days since with liveFrom.");
        require(
                liveFrom == null || !liveFrom.isBefore(startDate),
                "liveFrom",
                "liveFrom must not lie before the start date. Move it, or remove it.");
        require(
                !(calendar instanceof CalendarChoice.Inputs)
                        || !methodology.inputs().named().isEmpty(),
                "calendar",
                "'calendar: inputs' needs fixed inputs, and this index has none that stay. Name a calendar instead.");
        require(
                methodology.tickUse() != TickUse.LAST_PRICE
                        || hours.live().stream()
                                .noneMatch(window -> window.end().isAfter(hours.close())),
                "hours.live",
                "The live windows of a " + methodology.key()
                        + " index must end by its close time. Shorten them, or move hours.close.");
        require(
                methodology.tickUse() != TickUse.NONE || hours.live().isEmpty(),
                "hours.live",
                "A " + methodology.key() + " index has no intraday levels. Remove hours.live.");
    }

    /** One that rounds half up, and on which the committee decides unanimously. */
    public IndexDefinition(
            String id,
            String name,
            Identifiers identifiers,
            String currency,
            LocalDate startDate,
            double startLevel,
            @Nullable LocalDate backtestFrom,
            @Nullable LocalDate liveFrom,
            CalendarChoice calendar,
            int decimals,
            Carry carry,
            Hours hours,
            Methodology methodology) {
        this(
                id,
                name,
                identifiers,
                currency,
                startDate,
                startLevel,
                backtestFrom,
                liveFrom,
                calendar,
                decimals,
                carry,
                hours,
                methodology,
                Vote.UNANIMOUS,
                RoundingMode.HALF_UP,
                null);
    }

    /** The same index by other rules. */
    public IndexDefinition with(Methodology rules) {
        return new IndexDefinition(
                id,
                name,
                identifiers,
                currency,
                startDate,
                startLevel,
                backtestFrom,
                liveFrom,
                calendar,
                decimals,
                carry,
                hours,
                rules,
                committee,
                rounding,
                variantOf);
    }

    /** A variant of this index. Its methodology must be one that {@linkplain Methodology#withReturns has variants}. */
    public IndexDefinition variant(
            String otherId, String otherName, Identifiers codes, String otherCurrency, ReturnType returns) {
        return new IndexDefinition(
                otherId,
                otherName,
                codes,
                otherCurrency,
                startDate,
                startLevel,
                backtestFrom,
                liveFrom,
                calendar,
                decimals,
                carry,
                hours,
                methodology.withReturns(returns).orElseThrow(),
                committee,
                rounding,
                new Main(id, currency));
    }

    /** This variant, as it follows from another version of its main index. */
    public IndexDefinition following(IndexDefinition main) {
        return main.variant(
                id,
                name,
                identifiers,
                currency,
                Objects.requireNonNull(methodology.inputs().payments()));
    }

    /** The index whose members it has: itself, unless it is a variant. */
    public Main main() {
        return variantOf != null ? variantOf : new Main(id, currency);
    }

    /** A level as it is published. */
    public double round(double level) {
        return rounding == RoundingMode.HALF_UP
                ? Numbers.round(level, decimals)
                : Numbers.decimal(level, decimals, rounding).doubleValue();
    }

    /** {@link #round} as text, with all its decimals. */
    public String published(double level) {
        return Numbers.decimal(level, decimals, rounding).toPlainString();
    }

    /** The instruments and indices that its rules name. */
    public List<String> namedInputs() {
        return methodology.inputs().named();
    }

    /** Whether both read the same facts in the same currency, whatever they make of them. */
    public boolean readsLike(IndexDefinition other) {
        return currency.equals(other.currency) && methodology.inputs().equals(other.methodology.inputs());
    }

    /** Whether its members are chosen by a selection. */
    public boolean selects() {
        return methodology.inputs().candidates() != null;
    }

    /** The first date that has a level: that of the backtest, if there is one. */
    public LocalDate firstDate() {
        return backtestFrom != null ? backtestFrom : startDate;
    }

    /** Whether the level of that date is a simulation, from before the index was live. */
    public boolean isBacktest(LocalDate date) {
        return date.isBefore(liveFrom != null ? liveFrom : startDate);
    }
}
