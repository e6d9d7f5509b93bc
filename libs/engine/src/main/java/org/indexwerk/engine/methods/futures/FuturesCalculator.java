package org.indexwerk.engine.methods.futures;

import static org.indexwerk.engine.Numbers.text;

import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.explain.Explanation;
import org.indexwerk.engine.facts.Bounds;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.methodology.Calculation;
import org.indexwerk.engine.methodology.Calculator;
import org.indexwerk.engine.methodology.ComingRoll;
import org.indexwerk.engine.methodology.Journal;
import org.indexwerk.engine.methodology.Ledger;
import org.indexwerk.engine.parts.Listing;
import org.indexwerk.engine.parts.TickChecks;
import org.indexwerk.engine.ticks.LiveDay;
import org.jspecify.annotations.Nullable;

/** L(t) = L(p) × Σ q(p) × P(t) / Σ q(p) × P(p), with the quantities q that one of the {@link Quantities} rules sets. */
final class FuturesCalculator implements Calculator {
    private final Calculation calculation;
    private final Journal journal;
    private final List<Curve> curves;
    private final Positions positions;
    private final Quantities quantities;
    private double level;
    private double valueAtLastClose;
    private @Nullable LocalDate lastClose;

    FuturesCalculator(
            Calculation calculation,
            RollingFutures rules,
            @Nullable LocalDate lastClose,
            @Nullable FuturesState state) {
        this.calculation = calculation;
        this.lastClose = lastClose;
        journal = calculation.journal();
        curves = rules.choice().roots().stream()
                .map(root -> new Curve(root, calculation.market()))
                .toList();
        positions = new Positions(calculation);
        List<RootRoll> saved = state == null ? List.of() : state.rolls();
        if (rules.choice() instanceof RollingFutures.Schedule schedule) {
            quantities = new ScheduledRolls(calculation, positions, curves, schedule, saved);
        } else if (rules.choice() instanceof RollingFutures.BestRollYield best) {
            quantities = new YieldRolls(calculation, positions, curves, best, saved);
        } else {
            quantities = new DailyRolls(
                    calculation, curves.get(0), (RollingFutures.ConstantMaturity) rules.choice(), lastClose);
        }
        if (state != null && lastClose != null) {
            level = state.level();
            positions.hold(quantities.held(), lastClose, false);
            valueAtLastClose = positions.value();
        }
    }

    @Override
    public FuturesState save() {
        return new FuturesState(level, quantities.save());
    }

    /** A roll that is under way goes on into its contract. */
    @Override
    public String takeOver(IndexDefinition before, LocalDate close, boolean replaces) {
        return "";
    }

    @Override
    public void start(LocalDate day, double startLevel) {
        quantities.start(day);
        enter(day, startLevel, true);
    }

    @Override
    public void check(LocalDate close, LocalDate date) {
        positions.check(date);
        if (!(valueAtLastClose > 0)) {
            throw new CalculationException(
                    "The contracts that it holds were worth " + text(valueAtLastClose) + " together on " + close
                            + ", so they have no return. Correct their closes, or have the committee set a price.",
                    positions.all().stream()
                            .flatMap(position -> position.listing.closeRef(position.closeDate()).stream())
                            .toList());
        }
    }

    @Override
    public double levelAtClose(LocalDate close, LocalDate day) {
        bookValues(-1);
        positions.close(day);
        bookValues(1);
        double value = positions.value();
        double next = level * value / valueAtLastClose;
        if (journal.explaining()) {
            explainPositions("Contracts at the close", day);
            journal.line(
                    Journal.LEVEL,
                    "level = L(p) × Σ q(p) × P(t) / Σ q(p) × P(p) = " + text(level) + " × " + text(value) + " / "
                            + text(valueAtLastClose) + " = " + text(next));
        }
        return next;
    }

    /** Books each contract's index points: with the sign -1 at the last close's prices, and 1 at the new ones. */
    private void bookValues(int sign) {
        Ledger ledger = journal.ledger();
        if (ledger.attributes()) {
            for (Position position : positions.all()) {
                ledger.bookMember(
                        position.listing.id, sign * level * position.quantity * position.price / valueAtLastClose);
            }
        }
    }

    @Override
    public void nextPeriod(LocalDate day, double carried) {
        boolean hasRolled = quantities.close(day);
        List<Holding> before = hasRolled ? holdingsWorth(positions.value()) : List.of();
        enter(day, carried, hasRolled);
        if (hasRolled) {
            Map<String, Double> changes = new TreeMap<>();
            holdings(day).forEach(held -> changes.put(held.instrument(), held.weight()));
            before.forEach(held -> changes.merge(held.instrument(), -held.weight(), Double::sum));
            journal.ledger()
                    .trade(day, changes.values().stream().mapToDouble(Math::abs).sum());
        }
    }

    private void enter(LocalDate day, double carried, boolean hasRolled) {
        if (hasRolled) {
            positions.hold(quantities.held(), day, true);
            if (journal.explaining()) {
                explainPositions("New quantities", day);
            }
        }
        level = carried;
        lastClose = day;
        valueAtLastClose = positions.value();
    }

    @Override
    public double levelAt(Period period, LiveDay day, long nanos) {
        double value = 0;
        for (Position position : positions.all()) {
            double tick = position.listing.tape().lastPrice(day.firstNanos(), nanos);
            value += position.quantity * (Double.isNaN(tick) ? position.price : tick);
        }
        return level * value / valueAtLastClose;
    }

    @Override
    public boolean hasTickOn(LiveDay day) {
        return positions.all().stream().anyMatch(position -> day.hasTickOn(position.listing.tape()));
    }

    @Override
    public void checkTicks(LiveDay day, long afterNanos, long throughNanos) {
        for (Position position : positions.all()) {
            String id = position.listing.id;
            TickChecks.check(
                    calculation,
                    id,
                    Bounds.ofPrice(calculation.market().facts(), id, day.date()),
                    day.date(),
                    position.price,
                    day.firstNanos(),
                    afterNanos,
                    throughNanos);
        }
    }

    @Override
    public List<Listing> inputs(LocalDate day) {
        Set<Listing> inputs = new LinkedHashSet<>();
        positions.all().forEach(position -> inputs.add(position.listing));
        try {
            (lastClose == null ? firstContracts(day) : quantities.watched(day))
                    .forEach(id -> inputs.add(positions.listing(id)));
        } catch (CalculationException reportedAtTheClose) {
            return List.copyOf(inputs);
        }
        return List.copyOf(inputs);
    }

    private Collection<String> firstContracts(LocalDate day) {
        FuturesCalculator trial = new FuturesCalculator(
                calculation, (RollingFutures) calculation.definition().methodology(), null, null);
        trial.quantities.start(day);
        return trial.quantities.held().entrySet().stream()
                .filter(each -> each.getValue() != 0)
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }

    @Override
    public Collection<TradingCalendar> calendars(LocalDate day) {
        return positions.calendars();
    }

    @Override
    public List<Holding> holdings(LocalDate close) {
        return holdingsWorth(valueAtLastClose);
    }

    private List<Holding> holdingsWorth(double value) {
        // Contracts that are worth nothing together stop the index on the next day.
        double scale = value > 0 ? 1 / value : 0;
        return positions.all().stream()
                .map(position -> new Holding(
                        position.listing.id,
                        level * position.quantity * scale,
                        position.price,
                        1,
                        position.quantity * position.price * scale))
                .toList();
    }

    @Override
    public Map<String, Double> parameters() {
        Set<String> held =
                positions.all().stream().map(position -> position.listing.id).collect(Collectors.toSet());
        Map<String, Double> closes = new HashMap<>();
        for (Curve curve : curves) {
            curve.closesOn(Objects.requireNonNull(lastClose), held)
                    .forEach((contract, price) -> closes.put(CurvePoint.keyOf(contract), price));
        }
        return closes;
    }

    @Override
    public void explainPeriod(LocalDate close) {
        explainPositions("Contracts after the close of " + close, close);
    }

    private void explainPositions(String title, LocalDate day) {
        journal.table(
                title,
                List.of("contract", "quantity", "price", "quantity × price", "price is"),
                positions.all().stream()
                        .map(position -> new Explanation.Row(
                                List.of(
                                        position.listing.id,
                                        text(position.quantity),
                                        text(position.price),
                                        text(position.quantity * position.price),
                                        position.closeDate().equals(day)
                                                ? "the close"
                                                : "carried from the close of " + position.closeDate()),
                                position.listing.closeRef(position.closeDate())))
                        .toList());
    }

    @Override
    public List<ComingRoll> comingRolls(@Nullable LocalDate close, LocalDate from, LocalDate through) {
        return close == null ? List.of() : quantities.coming(from, through);
    }
}
