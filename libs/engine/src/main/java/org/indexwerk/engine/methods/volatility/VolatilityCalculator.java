package org.indexwerk.engine.methods.volatility;

import static org.indexwerk.engine.Numbers.text;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.explain.Explanation;
import org.indexwerk.engine.levels.Gain;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.methodology.Calculation;
import org.indexwerk.engine.methodology.Calculator;
import org.indexwerk.engine.methodology.Journal;
import org.indexwerk.engine.methodology.Ledger;
import org.indexwerk.engine.parts.InterestRate;
import org.indexwerk.engine.parts.Listing;
import org.indexwerk.engine.parts.PlainUnderlying;
import org.jspecify.annotations.Nullable;

/** A volatility target. Its names follow the methodology: V is {@code value}, W is {@code weight}, U a price. */
final class VolatilityCalculator implements Calculator {
    private static final String EXPOSURE = "Weight for the next day";

    private final Calculation calculation;
    private final VolatilityTarget rules;
    private final Journal journal;
    private final PlainUnderlying underlying;
    private final int longestWindow;
    private final List<Double> prices = new ArrayList<>();
    private @Nullable List<Double> variances;
    private int t;
    private double level;
    private double value = 100;
    private double previousValue = 100;
    private double weight;
    private double previousWeight;

    VolatilityCalculator(Calculation calculation, VolatilityTarget rules, @Nullable VolatilityState state) {
        this.calculation = calculation;
        this.rules = rules;
        journal = calculation.journal();
        underlying = new PlainUnderlying(calculation, rules.underlying());
        longestWindow = rules.ewma() != null ? rules.ewma().seed() : Collections.max(rules.windows());
        if (state != null) {
            prices.addAll(state.prices());
            variances = state.variances();
            t = state.t();
            level = state.level();
            value = state.value();
            previousValue = state.previousValue();
            weight = state.weight();
            previousWeight = state.previousWeight();
        }
    }

    @Override
    public VolatilityState save() {
        return new VolatilityState(
                t, level, value, previousValue, weight, previousWeight, List.copyOf(prices), variances);
    }

    /** The weight that the last close set stands, within the new cap. */
    @Override
    public String takeOver(IndexDefinition before, LocalDate lastClose, boolean replaces) {
        VolatilityTarget old = (VolatilityTarget) before.methodology();
        if (!Objects.equals(old.ewma(), rules.ewma())
                || old.lag() != rules.lag()
                || !old.underlying().equals(rules.underlying())) {
            variances = null;
        }
        prices.clear();
        readHistory(lastClose, longestWindow + Math.min(t, rules.lag()));
        prices.add(underlying.pastClose(lastClose, lastClose));
        weight = Math.min(weight, rules.maxWeight());
        return "";
    }

    @Override
    public void start(LocalDate day, double startLevel) {
        check(day, day);
        underlying.closeDate(day);
        readHistory(day, longestWindow);
        readClose(day);
        weight = rounded(Math.min(1, rules.maxWeight()));
        nextPeriod(day, startLevel);
    }

    /** The prices of so many calculation days before {@code day}. */
    private void readHistory(LocalDate day, int count) {
        LocalDate first = calculation.days().before(day, count);
        if (underlying.listing().closes.floor(first) < 0) {
            throw new CalculationException(
                    "The volatility of " + underlying.id() + " needs a close on or before " + first
                            + ", which is " + count + " calculation days before " + day
                            + ". Add earlier closes, or start later.");
        }
        for (LocalDate past = first;
                past.isBefore(day);
                past = calculation.days().after(past)) {
            prices.add(underlying.pastClose(past, day));
        }
        underlying.check(first, day);
    }

    @Override
    public void check(LocalDate lastClose, LocalDate date) {
        underlying.check(lastClose, date);
    }

    @Override
    public double levelAtClose(LocalDate lastClose, LocalDate day) {
        t++;
        double scale = underlying.followRescaling(lastClose, day);
        if (scale != 1) {
            prices.replaceAll(price -> price * scale);
        }
        readClose(day);
        InterestRate rate = InterestRate.read(rules.rate(), day, calculation);
        rate.report(day, calculation);
        long days = ChronoUnit.DAYS.between(lastClose, day);
        double cost = t == 1 ? 0 : rules.executionFee() * weightChange(1);
        // A financed position pays interest on all of it, and the index's own money earns none.
        double cash = rules.financed() ? -weight : 1 - weight;
        double performance = weight * (price(0) / price(1) - 1);
        double interest = cash * rate.on360Days() * days / 360;
        double growth = 1 + performance + interest - cost;
        double nextValue = value * growth;
        double close = level * nextValue / value * (1 - rules.annualFee() * days / 360);
        if (journal.explaining()) {
            journal.line(
                    Journal.LEVEL,
                    "U(t) = " + text(price(0)) + ", the close of " + underlying.id() + " on "
                            + underlying.closeDate(day),
                    underlying.closeRef(day));
            journal.line(Journal.LEVEL, "rate(t) = " + rate.wordsOn360Days() + "; days(t) = " + days, rate.facts());
            journal.line(
                    Journal.LEVEL,
                    t == 1
                            ? "cost(1) = 0"
                            : "cost(t) = executionFee × |W(t-1) - W(t-2) × V(t-2) / V(t-1) × U(t-1) / U(t-2)| = "
                                    + text(rules.executionFee()) + " × |" + text(weight) + " - " + text(previousWeight)
                                    + " × " + text(previousValue) + " / "
                                    + text(value) + " × " + text(price(1)) + " / " + text(price(2)) + "| = "
                                    + text(cost));
            journal.line(
                    Journal.LEVEL,
                    "V(t) = V(t-1) × (1 + W(t-1) × (U(t) / U(t-1) - 1) "
                            + (rules.financed() ? "- W(t-1)" : "+ (1 - W(t-1))")
                            + " × rate(t) × days(t) / 360 - cost(t))");
            journal.line(
                    Journal.LEVEL,
                    "V(t) = " + text(value) + " × (1 + " + text(weight) + " × (" + text(price(0)) + " / "
                            + text(price(1)) + " - 1) "
                            + (rules.financed() ? "- " + text(weight) : "+ (1 - " + text(weight) + ")") + " × "
                            + text(rate.on360Days()) + " × "
                            + days + " / 360 - " + text(cost) + ") = " + text(nextValue));
            journal.line(
                    Journal.LEVEL,
                    "level = level(t-1) × V(t) / V(t-1) × (1 - annualFee × days(t) / 360) = " + text(level) + " × "
                            + text(nextValue) + " / " + text(value) + " × (1 - " + text(rules.annualFee()) + " × "
                            + days + " / 360) = " + text(close));
        }
        Ledger ledger = journal.ledger();
        ledger.book(Gain.Source.UNDERLYING, level * performance);
        ledger.book(Gain.Source.FINANCING, level * interest);
        ledger.book(Gain.Source.COSTS, -level * cost);
        ledger.book(Gain.Source.FEES, -level * growth * rules.annualFee() * days / 360);
        previousValue = value;
        value = nextValue;
        return close;
    }

    /** From what the weight before had drifted to, to the one that was set at the close so many days ago. */
    private double weightChange(int ago) {
        return Math.abs(weight - previousWeight * previousValue / value * price(ago) / price(ago + 1));
    }

    private void readClose(LocalDate day) {
        prices.add(underlying.close(day));
        if (prices.size() > longestWindow + rules.lag() + 1) {
            prices.remove(0);
        }
    }

    @Override
    public void nextPeriod(LocalDate day, double carried) {
        level = carried;
        previousWeight = weight;
        setWeight(day);
        if (t > 0) {
            journal.ledger().trade(day, weightChange(0));
        }
    }

    private void setWeight(LocalDate day) {
        if (t < rules.lag()) {
            if (journal.explaining()) {
                journal.line(
                        EXPOSURE, "W(t) = " + text(weight) + " until the lag of " + rules.lag() + " days has passed");
            }
            return;
        }
        double highest = rules.ewma() == null ? 0 : weightedVolatility(rules.ewma());
        for (int window : rules.windows()) {
            highest = Math.max(highest, volatility(window));
        }
        double target = rules.target() / highest;
        boolean moves =
                highest == 0 || weight > (1 + rules.tolerance()) * target || weight < (1 - rules.tolerance()) * target;
        if (moves) {
            weight = rounded(Math.min(rules.maxWeight(), target));
        }
        if (journal.explaining()) {
            journal.line(
                    EXPOSURE,
                    "T(t-" + rules.lag() + ") = " + text(rules.target()) + " / " + text(highest) + " = "
                            + text(target));
            journal.line(
                    EXPOSURE,
                    "W(t-1) = " + text(previousWeight) + " is " + (moves ? "not " : "") + "within "
                            + Numbers.percent(rules.tolerance()) + " of T, so W(t) = "
                            + (moves ? "min(" + text(rules.maxWeight()) + ", T) = " : "") + text(weight));
            if (rules.ewma() == null || t == rules.lag()) {
                explainPrices(day);
            }
        }
    }

    /** Takes the variances on to the day that lies {@code lag} days back, and gives the highest of their volatilities. */
    private double weightedVolatility(VolatilityTarget.Ewma ewma) {
        List<Double> next = new ArrayList<>();
        double newest = logReturn(rules.lag());
        for (int i = 0; i < ewma.decays().size(); i++) {
            double decay = ewma.decays().get(i);
            next.add(
                    variances == null
                            ? meanSquare(ewma.seed())
                            : decay * variances.get(i) + (1 - decay) * newest * newest);
            if (journal.explaining()) {
                journal.line(
                        EXPOSURE,
                        "v(" + Numbers.percent(decay) + ") = "
                                + (variances == null
                                        ? "the mean of " + ewma.seed() + " squared log returns"
                                        : text(decay) + " × " + text(variances.get(i)) + " + " + text(1 - decay) + " × "
                                                + text(newest) + "²")
                                + " = " + text(next.get(i)));
            }
        }
        variances = List.copyOf(next);
        double volatility = Math.sqrt(rules.annualisation() * Collections.max(next));
        if (journal.explaining()) {
            journal.line(
                    EXPOSURE, "vol = sqrt(" + text(rules.annualisation()) + " × the largest v) = " + text(volatility));
        }
        return volatility;
    }

    private double meanSquare(int n) {
        double squares = 0;
        for (int ago = rules.lag() + n - 1; ago >= rules.lag(); ago--) {
            squares += logReturn(ago) * logReturn(ago);
        }
        return squares / n;
    }

    /** Of the {@code n} log returns that end {@code lag} days ago. */
    private double volatility(int n) {
        double sum = 0;
        double squares = 0;
        for (int ago = rules.lag() + n - 1; ago >= rules.lag(); ago--) {
            double logReturn = logReturn(ago);
            sum += logReturn;
            squares += logReturn * logReturn;
        }
        double m = sum / n;
        double s = squares / n;
        boolean guideline = rules.variance() == VolatilityTarget.Variance.GUIDELINE;
        double correction = n / (n - 1.0);
        double variance = guideline ? correction * s - m * m : correction * (s - m * m);
        double volatility = Math.sqrt(rules.annualisation() * Math.max(0, variance));
        if (journal.explaining()) {
            journal.line(
                    EXPOSURE,
                    "vol(" + n + ") = sqrt(" + text(rules.annualisation()) + " × (" + n + " / " + (n - 1)
                            + (guideline ? " × s - m × m" : " × (s - m × m)") + ")) = " + text(volatility)
                            + ", with the mean return m = " + text(m)
                            + " and the mean squared return s = " + text(s));
        }
        return volatility;
    }

    private void explainPrices(LocalDate day) {
        List<Explanation.Row> rows = new ArrayList<>();
        for (int ago = rules.lag() + longestWindow; ago >= rules.lag(); ago--) {
            LocalDate date = calculation.days().before(day, ago);
            rows.add(new Explanation.Row(
                    List.of(date.toString(), text(price(ago)), rows.isEmpty() ? "" : text(logReturn(ago))),
                    underlying.closeRef(date)));
        }
        journal.table("Returns in the windows", List.of("date", "U", "log return"), rows);
    }

    /** StrictMath gives the same last digit on every machine. */
    private double logReturn(int ago) {
        return StrictMath.log(price(ago) / price(ago + 1));
    }

    private double price(int ago) {
        return prices.get(prices.size() - 1 - ago);
    }

    private double rounded(double exact) {
        Integer decimals = rules.weightDecimals();
        return decimals == null ? exact : Numbers.round(exact, decimals);
    }

    @Override
    public List<Listing> inputs(LocalDate day) {
        return List.of(underlying.listing());
    }

    @Override
    public List<Holding> holdings(LocalDate lastClose) {
        return List.of(new Holding(underlying.id(), level * weight / price(0), price(0), 1, weight));
    }

    @Override
    public Map<String, Double> parameters() {
        return Map.of("exposure", weight);
    }

    @Override
    public void explainPeriod(LocalDate lastClose) {
        journal.line(
                "The day before",
                "On " + lastClose + ": level(t-1) = " + text(level) + ", V(t-1) = " + text(value) + ", W(t-1) = "
                        + text(weight) + ", U(t-1) = " + text(price(0)),
                underlying.closeRef(lastClose));
    }
}
