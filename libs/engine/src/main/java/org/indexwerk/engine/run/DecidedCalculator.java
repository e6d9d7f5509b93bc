package org.indexwerk.engine.run;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.decisions.Amendments;
import org.indexwerk.engine.decisions.DecisionWording;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.methodology.Calculation;
import org.indexwerk.engine.methodology.Calculator;
import org.indexwerk.engine.methodology.ComingRoll;
import org.indexwerk.engine.methodology.Input;
import org.indexwerk.engine.methodology.MethodState;
import org.indexwerk.engine.methods.Methodologies;
import org.indexwerk.engine.parts.Listing;
import org.indexwerk.engine.review.ProForma;
import org.indexwerk.engine.review.ReviewDates;
import org.indexwerk.engine.run.IndexState.Decided;
import org.indexwerk.engine.ticks.LiveDay;
import org.jspecify.annotations.Nullable;

/**
 * The calculator of an index that has decisions. A new version takes over when the first period under it is begun, and
 * a rescaling at the start of its date. Neither happens at a close, so a state saved there owes nothing to a later decision.
 */
final class DecidedCalculator implements Calculator {
    private final Calculation first;
    private final Timeline timeline;
    private final Runnable onRescaling;
    private Calculator current;
    private @Nullable LocalDate lastClose;
    private LocalDate amendedThrough;
    private LocalDate begun;
    private boolean amended;

    DecidedCalculator(Calculation first, IndexState state, Runnable onRescaling) {
        this.first = first;
        this.onRescaling = onRescaling;
        timeline = first.timeline();
        lastClose = state.lastClose();
        LocalDate closed =
                Objects.requireNonNullElse(lastClose, first.definition().startDate());
        Decided decided = state.decided();
        amendedThrough = decided == null ? closed : decided.amendedThrough();
        begun = decided == null ? closed : decided.begun();
        current = calculator(first.on(amendedThrough), state.method());
    }

    private Calculator calculator(Calculation version, @Nullable MethodState state) {
        return Methodologies.of(version.definition().methodology()).calculator(version, lastClose, state);
    }

    @Override
    public MethodState save() {
        return current.save();
    }

    /** Nothing at a close, where all decisions up to its date have been applied, and no later one. */
    @Nullable
    Decided progress() {
        return amendedThrough.equals(lastClose) && begun.equals(lastClose) ? null : new Decided(amendedThrough, begun);
    }

    @Override
    public void start(LocalDate day, double level) {
        timeline.decisions().stream()
                .filter(decision -> decision.effective().equals(day))
                .forEach(decision -> report(decision, ""));
        current.start(day, level);
        lastClose = day;
    }

    @Override
    public void begin(LocalDate date) {
        amend();
        if (date.isAfter(begun)) {
            for (Decision decision : timeline.decisions()) {
                if (decision.effective().isAfter(begun) && !decision.effective().isAfter(date)) {
                    take(decision);
                }
            }
            begun = date;
        }
        current.begin(date);
    }

    private void take(Decision decision) {
        switch (decision.type()) {
            case RESCALE -> {
                // Always after the actions of earlier dates and before its own, for the last bit depends on the order.
                current.begin(decision.effective().minusDays(1));
                double factor = ((Decision.Rescaling) decision.terms()).factor();
                current = calculator(first.on(amendedThrough), save().scaled(factor));
                first.journal().ledger().scale(factor);
                onRescaling.run();
                report(decision, "");
            }
            case AMEND, REPLACE, SUSPEND, TERMINATE -> {
                // Reported where they take hold.
            }
            default -> report(decision, "");
        }
    }

    private void amend() {
        if (amended || lastClose == null) {
            return;
        }
        amended = true;
        LocalDate closingDay = first.days().after(lastClose);
        // While a suspension has no end, the last period has no closing day and keeps its rules.
        LocalDate through = closingDay.equals(Timeline.NEVER) ? lastClose : closingDay;
        LocalDate done = amendedThrough;
        for (Timeline.Version version : timeline.versions()) {
            Decision decision = version.decision();
            if (decision != null
                    && version.from().isAfter(done)
                    && !version.from().isAfter(through)) {
                switchTo(version, decision, lastClose);
                amendedThrough = version.from();
            }
        }
    }

    private void switchTo(Timeline.Version version, Decision decision, LocalDate close) {
        Calculation before = first.under(timeline.versions().get(version.number() - 2));
        if (decision.terms() instanceof Decision.Amendment amendment) {
            Amendments.fault(timeline.first(), amendment.definition()).ifPresent(fault -> {
                throw new CalculationException(fault, decision.ref());
            });
        }
        Calculation after = first.under(version);
        current = calculator(after, save());
        String effect = current.takeOver(before.definition(), close, decision.type() == Decision.Type.REPLACE);
        report(decision, " This is version " + version.number() + "." + effect);
    }

    private void report(Decision decision, String effect) {
        first.journal()
                .event(
                        decision.effective(),
                        Event.Kind.DECISION,
                        Objects.requireNonNullElse(decision.terms().subject(), ""),
                        DecisionWording.text(decision) + effect,
                        List.of(decision.ref()));
    }

    @Override
    public String takeOver(IndexDefinition before, LocalDate close, boolean replaces) {
        return current.takeOver(before, close, replaces);
    }

    @Override
    public double levelAtClose(LocalDate last, LocalDate day) {
        return current.levelAtClose(last, day);
    }

    @Override
    public void nextPeriod(LocalDate day, double level) {
        current.nextPeriod(day, level);
        lastClose = day;
        amendedThrough = day;
        begun = day;
        amended = false;
    }

    @Override
    public void readTicks(Period period, LiveDay day, LiveDay.Window window, long afterNanos, long throughNanos) {
        current.readTicks(period, day, window, afterNanos, throughNanos);
    }

    @Override
    public double levelAt(Period period, LiveDay day, long nanos) {
        return current.levelAt(period, day, nanos);
    }

    @Override
    public boolean hasTickOn(LiveDay day) {
        return current.hasTickOn(day);
    }

    /** With those that a version takes up at that day's close, so that the day waits for their prices. */
    @Override
    public List<? extends Input> inputs(LocalDate day) {
        amend();
        List<String> named = timeline.on(day).namedInputs();
        Stream<Input> coming = timeline.on(first.days().after(day)).namedInputs().stream()
                .filter(id -> !named.contains(id))
                .map(id -> new Listing(first, id));
        return Stream.<Input>concat(current.inputs(day).stream(), coming).toList();
    }

    @Override
    public List<String> missingBesidesCloses(LocalDate day) {
        return current.missingBesidesCloses(day);
    }

    @Override
    public List<FactRef> readsBesidesCloses(LocalDate day) {
        return current.readsBesidesCloses(day);
    }

    @Override
    public Optional<ReviewDates> missingReview(LocalDate day) {
        return current.missingReview(day);
    }

    /** Under the version that holds on the adjustment day, which may bring other weights. */
    @Override
    public Optional<ProForma> proForma(LocalDate close) {
        return current.proForma(close).flatMap(coming -> {
            Timeline.Version version = timeline.versionOn(coming.review().adjustmentDay());
            return version.from().isAfter(amendedThrough)
                    ? calculator(first.under(version), save()).proForma(close)
                    : Optional.of(coming);
        });
    }

    @Override
    public Collection<TradingCalendar> calendars(LocalDate day) {
        return current.calendars(day);
    }

    @Override
    public List<Holding> holdings(LocalDate close) {
        return current.holdings(close);
    }

    @Override
    public Map<String, Double> parameters() {
        return current.parameters();
    }

    @Override
    public void explainPeriod(LocalDate close) {
        current.explainPeriod(close);
    }

    @Override
    public void check(LocalDate last, LocalDate date) {
        current.check(last, date);
    }

    @Override
    public void checkTicks(LiveDay day, long afterNanos, long throughNanos) {
        current.checkTicks(day, afterNanos, throughNanos);
    }

    @Override
    public boolean endedInPeriod() {
        return current.endedInPeriod();
    }

    /** Under the version that holds on the first of those days. */
    @Override
    public List<ComingRoll> comingRolls(@Nullable LocalDate close, LocalDate from, LocalDate through) {
        return (close == null ? current : calculator(first.on(from), save())).comingRolls(close, from, through);
    }
}
