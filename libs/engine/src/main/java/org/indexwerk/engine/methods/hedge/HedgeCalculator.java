package org.indexwerk.engine.methods.hedge;

import static org.indexwerk.engine.Numbers.text;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.decisions.CalculationDays;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.Inputs;
import org.indexwerk.engine.doubts.RateDoubts;
import org.indexwerk.engine.explain.Explanation;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.fx.Conversion;
import org.indexwerk.engine.fx.MinorUnits;
import org.indexwerk.engine.levels.Gain;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.methodology.Calculation;
import org.indexwerk.engine.methodology.Calculator;
import org.indexwerk.engine.methodology.Journal;
import org.indexwerk.engine.methodology.Ledger;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.engine.parts.Listing;
import org.indexwerk.engine.parts.PlainUnderlying;
import org.jspecify.annotations.Nullable;

/** L(t) = L(r) × U(t) / U(r) + Σ amount × (1 / F(r) − 1 / I(t)), where I(t) is the forward rate for the days that are left. */
final class HedgeCalculator implements Calculator {
    private final Calculation calculation;
    private final Hedged rules;
    private final Journal journal;
    private final PlainUnderlying underlying;
    private final Map<String, HedgeRates> rates = new HashMap<>();
    private @Nullable HedgeState state;
    private double price;

    HedgeCalculator(Calculation calculation, Hedged rules, @Nullable HedgeState state) {
        this.calculation = calculation;
        this.rules = rules;
        this.state = state;
        journal = calculation.journal();
        underlying = new PlainUnderlying(calculation, rules.underlying());
    }

    @Override
    public HedgeState save() {
        return Objects.requireNonNull(state);
    }

    /** The forwards that have been sold run to their day. */
    @Override
    public String takeOver(IndexDefinition before, LocalDate lastClose, boolean replaces) {
        underlying.check(lastClose, lastClose);
        state = save().withPricesTimes(underlying.pastClose(lastClose, lastClose) / save().price());
        return "";
    }

    @Override
    public void start(LocalDate day, double level) {
        underlying.check(day, day);
        price = underlying.close(day);
        sell(day, List.of(level), Set.of(), 0);
    }

    @Override
    public void check(LocalDate lastClose, LocalDate date) {
        underlying.check(lastClose, date);
    }

    @Override
    public double levelAtClose(LocalDate lastClose, LocalDate day) {
        HedgeState now = save().withPricesTimes(underlying.followRescaling(lastClose, day));
        state = now;
        price = underlying.close(day);
        now.forwards().forEach(forward -> rates(forward.currency()).check(day));
        double points = points(day);
        double level = now.levelAtSale() * price / now.priceAtSale() + points;
        Ledger ledger = journal.ledger();
        if (ledger.attributes()) {
            ledger.book(Gain.Source.UNDERLYING, now.levelAtSale() * (price - now.price()) / now.priceAtSale());
            ledger.book(Gain.Source.HEDGE, points - points(lastClose));
        }
        if (journal.explaining()) {
            explainForwards(day);
            journal.line(
                    Journal.LEVEL,
                    "level = L(r) × U(t) / U(r) + the forwards' points = " + text(now.levelAtSale()) + " × "
                            + text(price) + " / " + text(now.priceAtSale()) + " + " + text(points) + " = "
                            + text(level),
                    underlying.closeRef(day));
        }
        return level;
    }

    private double points(LocalDate day) {
        double points = 0;
        for (HedgeState.Forward forward : save().forwards()) {
            points += forward.amount() * gain(forward, day);
        }
        return points;
    }

    /** What one unit of the foreign currency that was sold has gained. */
    private double gain(HedgeState.Forward forward, LocalDate day) {
        return 1 / forward.rate() - 1 / interpolated(forward.currency(), day);
    }

    private double interpolated(String currency, LocalDate day) {
        double spot = rates(currency).spot(day).rate();
        long left = Math.max(0, ChronoUnit.DAYS.between(day, save().due()));
        return spot
                + (rates(currency).forward(day).rate() - spot)
                        * left
                        / ChronoUnit.DAYS.between(save().soldOn(), save().due());
    }

    @Override
    public void nextPeriod(LocalDate day, double level) {
        HedgeState now = save();
        List<Double> levels = new ArrayList<>(now.levels()
                .subList(
                        Math.max(0, now.levels().size() - Hedged.LONGEST_LAG),
                        now.levels().size()));
        levels.add(level);
        if (day.isBefore(now.due())) {
            state = new HedgeState(
                    List.copyOf(levels),
                    price,
                    now.levelAtSale(),
                    now.priceAtSale(),
                    now.soldOn(),
                    now.due(),
                    now.forwards(),
                    now.settledPoints());
        } else {
            sell(
                    day,
                    levels,
                    now.forwards().stream().map(HedgeState.Forward::currency).collect(Collectors.toSet()),
                    now.settledPoints() + points(day));
        }
    }

    /** {@code checked} are the currencies whose rates of that day the level has read already. */
    private void sell(LocalDate day, List<Double> levels, Set<String> checked, double settledPoints) {
        int lag = Math.min(rules.lag(), levels.size() - 1);
        LocalDate fixedOn = calculation.days().before(day, lag);
        double fixedLevel = levels.get(levels.size() - 1 - lag);
        List<HedgeState.Forward> forwards = new ArrayList<>();
        List<Explanation.Row> rows = new ArrayList<>();
        weights(fixedOn).forEach((currency, weight) -> {
            HedgeRates each = rates(currency);
            if (!checked.contains(currency)) {
                each.check(day);
            }
            Conversion.Quote spot = each.spot(fixedOn);
            Conversion.Quote forward = each.forward(day);
            spot.facts().forEach(leg -> RateDoubts.ofFx(calculation.market().facts(), leg, fixedOn, fixedOn)
                    .forEach(calculation::doubt));
            double amount = fixedLevel * rules.ratio() * weight * spot.rate();
            forwards.add(new HedgeState.Forward(currency, amount, forward.rate()));
            rows.add(new Explanation.Row(
                    List.of(currency, Numbers.percent(weight), text(spot.rate()), text(amount), text(forward.rate())),
                    Stream.concat(spot.facts().stream(), forward.facts().stream())
                            .toList()));
        });
        state = new HedgeState(
                List.copyOf(levels),
                price,
                levels.get(levels.size() - 1),
                price,
                day,
                monthEndAfter(day),
                List.copyOf(forwards),
                settledPoints);
        if (journal.explaining()) {
            journal.line(
                    "New forwards",
                    "amount = L(s) × ratio × weight × S(s), with s = " + fixedOn + ", L(s) = " + text(fixedLevel)
                            + " and the ratio " + Numbers.percent(rules.ratio()) + ". They run to " + save().due()
                            + ".");
            journal.table("New forwards", List.of("currency", "weight", "S(s)", "amount", "F(r)"), rows);
        }
    }

    /** The next last calculation day of a month. A suspension leaves it alone, or a decision would change the days before it. */
    private LocalDate monthEndAfter(LocalDate day) {
        Predicate<LocalDate> scheduled =
                date -> calculation.days().contains(date) || calculation.days().isSuspended(date);
        return CalculationDays.step(
                CalculationDays.step(day, 1, scheduled).plusMonths(1).withDayOfMonth(1), -1, scheduled);
    }

    private Map<String, Double> weights(LocalDate day) {
        Market market = calculation.market();
        String own = MinorUnits.major(calculation.definition().currency());
        Map<String, Double> weights = new TreeMap<>(rules.currencies());
        if (weights.containsKey(own)) {
            throw new CalculationException(
                    own + " is the index's own currency, so it cannot be hedged. Remove it from hedged.currencies.");
        }
        if (weights.isEmpty()) {
            IndexDefinition inner = market.definitions().get(underlying.id());
            if (inner == null || inner.methodology().inputs().prices() != Inputs.Prices.CONVERTED) {
                throw new CalculationException(underlying.id()
                        + " is no basket, so its currencies are not known. Give their weights in hedged.currencies.");
            }
            for (Holding held : calculation.innerHoldings().apply(inner.id(), day)) {
                IndexDefinition member = market.definitions().get(held.instrument());
                String currency = member != null
                        ? member.currency()
                        : market.facts().instrument(held.instrument(), day).currency();
                weights.merge(currency == null ? own : MinorUnits.major(currency), held.weight(), Double::sum);
            }
            weights.remove(own);
        }
        return weights;
    }

    private HedgeRates rates(String currency) {
        return rates.computeIfAbsent(currency, unused -> new HedgeRates(calculation, currency));
    }

    @Override
    public List<Listing> inputs(LocalDate day) {
        return List.of(underlying.listing());
    }

    @Override
    public List<String> missingBesidesCloses(LocalDate day) {
        return currenciesOn(day).stream()
                .flatMap(currency -> rates(currency).missing(day).stream())
                .toList();
    }

    @Override
    public List<FactRef> readsBesidesCloses(LocalDate day) {
        return currenciesOn(day).stream()
                .flatMap(currency -> rates(currency).spotFacts(day).stream())
                .toList();
    }

    private Set<String> currenciesOn(LocalDate day) {
        Set<String> currencies = new TreeSet<>(rules.currencies().keySet());
        if (state != null) {
            state.forwards().forEach(forward -> currencies.add(forward.currency()));
        }
        if ((state == null || !day.isBefore(state.due()))
                && underlying.listing().closeOn(day).isPresent()) {
            currencies.addAll(weights(
                            state == null
                                    ? day
                                    : calculation
                                            .days()
                                            .before(
                                                    day,
                                                    Math.min(
                                                            rules.lag(),
                                                            state.levels().size())))
                    .keySet());
        }
        return currencies;
    }

    /** A forward's units are the amount that was sold, and its price is what a unit of that has gained. */
    @Override
    public List<Holding> holdings(LocalDate lastClose) {
        HedgeState now = save();
        double units = now.levelAtSale() / now.priceAtSale();
        List<Holding> holdings = new ArrayList<>(
                List.of(new Holding(underlying.id(), units, now.price(), 1, units * now.price() / now.level())));
        for (HedgeState.Forward forward : now.forwards()) {
            double gain = gain(forward, lastClose);
            holdings.add(new Holding(
                    rates(forward.currency()).pair() + " forward to " + now.due(),
                    forward.amount(),
                    gain,
                    1,
                    forward.amount() * gain / now.level()));
        }
        return holdings;
    }

    @Override
    public Map<String, Double> parameters() {
        HedgeState now = save();
        double underlyingReturn = now.price() / now.priceAtSale() - 1;
        double hedgeReturn = now.level() / now.levelAtSale() - 1 - underlyingReturn;
        return Map.of(
                Hedged.UNDERLYING_RETURN,
                underlyingReturn,
                Hedged.HEDGE_RETURN,
                hedgeReturn,
                Hedged.HEDGE_POINTS,
                now.settledPoints() + hedgeReturn * now.levelAtSale());
    }

    @Override
    public void explainPeriod(LocalDate lastClose) {
        HedgeState now = save();
        journal.line(
                "The last sale",
                "On r = " + now.soldOn() + ": L(r) = " + text(now.levelAtSale()) + ", U(r) = " + text(now.priceAtSale())
                        + ". The forwards run to n = " + now.due() + ".",
                underlying.closeRef(now.soldOn()));
    }

    private void explainForwards(LocalDate day) {
        journal.line(
                "Forwards",
                "I(t) = S(t) + (F(t) - S(t)) × (n - t) / (n - r), with n - t = "
                        + Math.max(0, ChronoUnit.DAYS.between(day, save().due())) + " and n - r = "
                        + ChronoUnit.DAYS.between(save().soldOn(), save().due())
                        + "; points = amount × (1 / F(r) - 1 / I(t))");
        journal.table(
                "Forwards",
                List.of("currency", "amount", "F(r)", "S(t)", "F(t)", "I(t)", "points"),
                save().forwards().stream()
                        .map(forward -> {
                            Conversion.Quote spot = rates(forward.currency()).spot(day);
                            Conversion.Quote outright =
                                    rates(forward.currency()).forward(day);
                            return new Explanation.Row(
                                    List.of(
                                            forward.currency(),
                                            text(forward.amount()),
                                            text(forward.rate()),
                                            text(spot.rate()),
                                            text(outright.rate()),
                                            text(interpolated(forward.currency(), day)),
                                            text(forward.amount() * gain(forward, day))),
                                    Stream.concat(spot.facts().stream(), outright.facts().stream())
                                            .toList());
                        })
                        .toList());
    }
}
