package org.indexwerk.engine.doubts;

import static org.indexwerk.engine.Numbers.text;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.facts.Bounds;
import org.indexwerk.engine.facts.DoubtKind;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.SecondSources;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.fx.Conversion;

/** The doubts about FX rates, forward rates, interest rates and multipliers. */
public final class RateDoubts {
    private static final int OLDEST_FX_DAYS = 14;
    private static final int OLDEST_INTEREST_DAYS = 35;
    private static final double LARGEST_INTEREST_STEP_PERCENT = 10;

    private static final Bounds MULTIPLIER_BOUNDS = new Bounds(0.2, 5);
    /** A month's interest parts a forward from the FX rate, and hardly any currency pays ten percent a month. */
    private static final Bounds FORWARD_BOUNDS = new Bounds(0.9, 1.1);

    private RateDoubts() {}

    /** About the stored FX rate {@code used}, which a level reads for {@code day}, and last read for {@code dayBefore}. */
    public static List<Doubt> ofFx(Facts facts, FactRef used, LocalDate day, LocalDate dayBefore) {
        String pair = used.id();
        Series rates = facts.fxOf(pair);
        int position = rates.floor(Objects.requireNonNull(used.date()));
        if (position < 0) {
            return List.of();
        }
        List<Doubt> doubts = new ArrayList<>(0);
        SourceDoubts.ofDifference(facts, SeriesKind.FX, pair, rates.dateAt(position))
                .ifPresent(doubts::add);
        int before = before(rates, position, dayBefore);
        if (before >= 0
                && Bounds.ofPair(facts, pair, day).isStep(rates.valueAt(before), rates.valueAt(position))
                && !SecondSources.agreeOnStep(facts, SeriesKind.FX, pair, rates, before, position)) {
            Doubt step = step(
                    DoubtKind.FX_STEP,
                    used,
                    "The FX rate " + pair,
                    rates,
                    before,
                    position,
                    "Look for a rate that is inverted, or quoted for 100 units.");
            doubts.add(SourceDoubts.disputeBehind(step, facts, SeriesKind.FX, rates.dateAt(before)));
        }
        stopped(used, "The FX rate " + pair, day, OLDEST_FX_DAYS).ifPresent(doubts::add);
        return doubts;
    }

    /** If two days convert through different pairs, no single series shows that the pairs contradict each other. */
    public static Optional<Doubt> ofRoute(Conversion conversion, Conversion.Quote quote, LocalDate dayBefore) {
        Conversion.Quote before = conversion.find(dayBefore).orElse(null);
        if (before == null
                || !Bounds.FX.isStep(before.rate(), quote.rate())
                || pairs(before).equals(pairs(quote))) {
            return Optional.empty();
        }
        FactRef blamed = quote.facts().get(0);
        return Optional.of(Doubt.of(
                DoubtKind.FX_STEP,
                blamed.id(),
                Objects.requireNonNull(blamed.date()),
                conversion.name() + " is " + text(quote.rate()) + " by " + pairs(quote) + " of " + quote.date()
                        + ", but was " + text(before.rate()) + " by " + pairs(before) + " of " + before.date()
                        + ". One of these pairs may be inverted.",
                Stream.concat(quote.facts().stream(), before.facts().stream()).toList()));
    }

    /** About the interest rate at {@code position}, which a level reads for {@code day}, and last read for {@code dayBefore}. */
    public static List<Doubt> ofInterest(Facts facts, String id, int position, LocalDate day, LocalDate dayBefore) {
        Series percent = facts.ratesOf(id);
        List<Doubt> doubts = new ArrayList<>(0);
        FactRef used = FactRef.of(FactRef.Kind.RATE, id, percent.dateAt(position));
        SourceDoubts.ofDifference(facts, SeriesKind.RATES, id, percent.dateAt(position))
                .ifPresent(doubts::add);
        int before = before(percent, position, dayBefore);
        double step = before < 0 ? 0 : Math.abs(percent.valueAt(position) - percent.valueAt(before));
        if (step > LARGEST_INTEREST_STEP_PERCENT
                && Numbers.significant(step) > LARGEST_INTEREST_STEP_PERCENT
                && !SecondSources.agreeOnStep(facts, SeriesKind.RATES, id, percent, before, position)) {
            Doubt doubt = step(
                    DoubtKind.RATE_STEP,
                    used,
                    "The rate " + id,
                    percent,
                    before,
                    position,
                    "Rates are in percent a year: look for a lost decimal point, or for basis points.");
            doubts.add(SourceDoubts.disputeBehind(doubt, facts, SeriesKind.RATES, percent.dateAt(before)));
        }
        stopped(used, "The rate " + id, day, OLDEST_INTEREST_DAYS).ifPresent(doubts::add);
        return doubts;
    }

    /** A yearly review moves a root's multiplier by far less than a lost decimal point does. */
    public static Optional<Doubt> ofMultiplier(String id, Series values, int position) {
        return position > 0
                        && values.valueAt(position) > 0
                        && MULTIPLIER_BOUNDS.isStep(values.valueAt(position - 1), values.valueAt(position))
                ? Optional.of(step(
                        DoubtKind.FIELD_STEP,
                        SeriesKind.FIELDS.ref(id, values.dateAt(position)),
                        "The multiplier " + id,
                        values,
                        position - 1,
                        position,
                        "Look for a lost decimal point, or for another unit."))
                : Optional.empty();
    }

    /** About the stored forward rate {@code used}, which a level reads for {@code day} beside that FX rate. */
    public static List<Doubt> ofForward(FactRef used, double forward, double spot, LocalDate day) {
        List<Doubt> doubts = new ArrayList<>(0);
        String name = "The forward rate " + used.id();
        if (FORWARD_BOUNDS.isStep(spot, forward)) {
            doubts.add(Doubt.of(
                    DoubtKind.FX_STEP,
                    used.id(),
                    Objects.requireNonNull(used.date()),
                    name + " of " + used.date() + " lies " + Numbers.decimal(Math.abs(forward / spot - 1) * 100, 1)
                            + "% from the FX rate of " + day
                            + ". Look for forward points in the place of the outright rate, or for a rate that is inverted.",
                    List.of(used)));
        }
        stopped(used, name, day, OLDEST_FX_DAYS).ifPresent(doubts::add);
        return doubts;
    }

    /** Values between two calculation days are never read, so a step is measured from the one that was. */
    private static int before(Series values, int position, LocalDate dayBefore) {
        int read = values.floor(dayBefore);
        return read >= 0 && read < position ? read : position - 1;
    }

    private static Doubt step(
            DoubtKind kind, FactRef used, String name, Series values, int before, int position, String cause) {
        LocalDate date = values.dateAt(position);
        return Doubt.of(
                kind,
                used.id(),
                date,
                name + " went from " + text(values.valueAt(before)) + " to " + text(values.valueAt(position)) + " on "
                        + date + ". " + cause,
                List.of(used));
    }

    private static Optional<Doubt> stopped(FactRef newest, String name, LocalDate day, int oldestDays) {
        LocalDate dated = Objects.requireNonNull(newest.date());
        return day.toEpochDay() - dated.toEpochDay() <= oldestDays
                ? Optional.empty()
                : Optional.of(Doubt.of(
                        DoubtKind.STOPPED_SERIES,
                        newest.id(),
                        day,
                        name + " has had no value for over " + oldestDays + " days after " + dated
                                + ". Its file may end there.",
                        List.of(newest)));
    }

    private static String pairs(Conversion.Quote quote) {
        return quote.facts().stream().map(FactRef::id).collect(Collectors.joining(" and "));
    }
}
