package org.indexwerk.engine.parts;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.actions.Adjustment;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.decisions.CalculationDays;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.doubts.DoubtException;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.facts.Disruption;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.methodology.Calculation;
import org.indexwerk.engine.methodology.Input;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.engine.ticks.Tape;
import org.indexwerk.engine.ticks.Tick;
import org.jspecify.annotations.Nullable;

/** One instrument or inner index, as the index that holds it sees it. */
public final class Listing implements Input {

    public final String id;
    public final Series closes;
    public final List<Adjustment> adjustments;

    /** The first event that bars it from selections. */
    public final @Nullable Adjustment bar;

    /** The first corporate action. A rescaling is none. */
    final @Nullable Adjustment firstAction;

    final boolean isIndex;
    public final ListingChecks checks;

    private final Calculation calculation;
    private final @Nullable Timeline innerTimeline;
    private final @Nullable CalculationDays innerDays;
    private final boolean endedInDoubt;
    private final @Nullable LocalDate endedOn;
    private final boolean hasHistory;
    private final String currency;
    private final TradingCalendar calendar;
    private @Nullable Tape tape;

    public Listing(Calculation calculation, String id) {
        this.id = id;
        this.calculation = calculation;
        Market market = calculation.market();
        IndexDefinition inner = market.definitions().get(id);
        isIndex = inner != null;
        closes = calculation.timeline().closes(id, market.closes(id));
        innerTimeline = inner == null ? null : Timeline.of(inner, market.facts());
        innerDays = inner == null ? null : CalculationDays.of(inner, market.facts(), market.definitions());
        List<Adjustment> actions = market.upstream().adjustments(id);
        firstAction = actions.isEmpty() ? null : actions.get(0);
        adjustments = innerTimeline == null ? actions : withRescalings(actions, innerTimeline);
        bar = adjustments.stream()
                .filter(adjustment -> adjustment.type().bars())
                .findFirst()
                .orElse(null);
        if (inner != null) {
            endedOn = market.upstream().innerIndex(id).endedOn();
            endedInDoubt = market.upstream().innerIndex(id).inDoubt();
            hasHistory = false;
            currency = inner.currency();
            calendar = Objects.requireNonNull(innerDays).asCalendar(id);
        } else {
            endedOn = null;
            endedInDoubt = false;
            hasHistory =
                    market.facts().instruments().getOrDefault(id, List.of()).size() > 1;
            currency = currencyOf(row(LocalDate.MAX));
            calendar = market.facts().calendar(row(LocalDate.MAX).exchange());
        }
        checks = new ListingChecks(this, calculation);
    }

    /** To those who hold an index, its rescaling is a split. */
    private static List<Adjustment> withRescalings(List<Adjustment> actions, Timeline inner) {
        List<Adjustment> all = new ArrayList<>(actions);
        for (Decision decision : inner.decisions()) {
            if (decision.terms() instanceof Decision.Rescaling rescaling) {
                Adjustment.Workings workings = new Adjustment.Workings(
                        "rescaling by " + Numbers.text(rescaling.factor()), List.of(decision.ref()), null);
                all.add(new Adjustment(
                        decision.index(),
                        decision.effective(),
                        CorporateAction.Type.SPLIT,
                        decision.key(),
                        Adjustment.Cash.NONE,
                        1,
                        rescaling.factor(),
                        null,
                        0,
                        null,
                        null,
                        workings,
                        null));
            }
        }
        all.sort(Comparator.comparing(Adjustment::exDate));
        return all;
    }

    /** 1, unless it is an index that was rescaled after {@code date} and by {@code later}. */
    double scaleBetween(LocalDate date, LocalDate later) {
        return innerTimeline == null ? 1 : innerTimeline.scaleBetween(date, later);
    }

    double closeOnScaleOf(int position, LocalDate date) {
        return closes.valueAt(position) * scaleBetween(closes.dateAt(position), date);
    }

    public boolean isJudgedOn(LocalDate date) {
        return calculation.timeline().judgedPrice(id, date).isPresent();
    }

    /** Whether its currency, its exchange or its existence can change from one day to the next. */
    public boolean changes() {
        return hasHistory || endedOn != null;
    }

    public String currency(LocalDate date) {
        return hasHistory ? currencyOf(row(date)) : currency;
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public OptionalDouble closeOn(LocalDate date) {
        int position = closes.find(date);
        return position < 0 ? OptionalDouble.empty() : OptionalDouble.of(closes.valueAt(position));
    }

    @Override
    public void isSkipped(LocalDate date) {
        checks.isSkipped(date);
    }

    @Override
    public TradingCalendar calendar(LocalDate date) {
        return hasHistory ? calculation.market().facts().calendar(row(date).exchange()) : calendar;
    }

    public Tape tape() {
        if (tape == null) {
            tape = calculation.board().tape(id);
        }
        return tape;
    }

    public boolean isBarredOn(LocalDate date) {
        return bar != null && !bar.exDate().isAfter(date);
    }

    public boolean isInsolventOn(LocalDate date) {
        return adjustments.subList(0, firstAdjustmentAfter(date)).stream()
                .anyMatch(adjustment -> adjustment.type() == CorporateAction.Type.INSOLVENCY);
    }

    @Override
    public boolean owesClose(LocalDate date) {
        return closes.find(date) < 0 && calendar(date).isOpen(date) && (endedOn == null || endedOn.isAfter(date));
    }

    public void requireRunning(LocalDate date) {
        if (endedOn != null && !endedOn.isAfter(date)) {
            if (endedInDoubt) {
                throw DoubtException.ofInput(id, endedOn);
            }
            throw new CalculationException("Its input, the index " + id + ", has no level from " + endedOn
                    + " on: it was terminated, or failed. Mend that index, or use another input.");
        }
    }

    /** The position of the first adjustment whose ex-date is after {@code date}. */
    public int firstAdjustmentAfter(LocalDate date) {
        return Adjustment.firstAfter(adjustments, date);
    }

    /** The adjustments that share the ex-date of the one at {@code position}. */
    public List<Adjustment> adjustmentsFrom(int position) {
        return adjustments.subList(
                position, firstAdjustmentAfter(adjustments.get(position).exDate()));
    }

    /** The position of the last close on or before {@code date}, which must exist. */
    public int lastClose(LocalDate date) {
        requireRunning(date);
        int position = closes.floor(date);
        if (position < 0) {
            throw new CalculationException(id + " has no close on or before " + date + ". "
                    + (closes.isEmpty()
                            ? "Add its closes to prices/, or correct the id."
                            : "Its first is of " + closes.dateAt(0) + ". Add earlier closes, or start later."));
        }
        return position;
    }

    @Override
    public List<FactRef> closeRef(@Nullable LocalDate date) {
        if (date != null && isJudgedOn(date)) {
            return List.of(
                    calculation.timeline().judgedPrice(id, date).orElseThrow().ref());
        }
        return isIndex || date == null ? List.of() : List.of(FactRef.of(FactRef.Kind.CLOSE, id, date));
    }

    public List<FactRef> tickRefs(List<Tick> ticks) {
        return isIndex
                ? List.of()
                : ticks.stream().map(tick -> FactRef.tick(id, tick.position())).toList();
    }

    /** Why it cannot be traded on that day although its exchange is open, if a disruption is on record. */
    public Optional<Disrupted> disruptionOn(LocalDate day) {
        List<String> names = List.of(id, calendar(day).name());
        for (Disruption disruption : calculation.market().facts().disruptions().getOrDefault(day, List.of())) {
            String subject = disruption.instrumentOrExchange();
            if (names.contains(subject)) {
                return Optional.of(new Disrupted(
                        subject + " is disrupted (" + disruption.kind().name().toLowerCase(Locale.ROOT) + ")",
                        FactRef.of(FactRef.Kind.DISRUPTION, subject, day)));
            }
        }
        return calculation.timeline().disruptionsOn(day).stream()
                .filter(declared -> names.contains(declared.terms().subject()))
                .findFirst()
                .map(declared -> new Disrupted(
                        "the committee has declared " + declared.terms().subject() + " disrupted", declared.ref()));
    }

    /** A disruption in words, and the fact that states it. */
    public record Disrupted(String why, FactRef fact) {}

    /** Call it for a day without a close. */
    public void reportIfStale(LocalDate date, double carried) {
        boolean suspended = innerDays != null && innerDays.isSuspended(date);
        if (suspended || calendar(date).isOpen(date)) {
            checks.lacksClose(date);
            calculation
                    .journal()
                    .event(
                            date,
                            Event.Kind.STALE_PRICE,
                            id,
                            (suspended ? "It is suspended." : "No close, though its exchange was open.")
                                    + " Carried at " + Numbers.text(carried) + ".",
                            List.of());
        }
    }

    private Instrument row(LocalDate date) {
        return calculation.market().facts().instrument(id, date);
    }

    private String currencyOf(Instrument row) {
        return Objects.requireNonNullElse(
                row.currency(), calculation.definition().currency());
    }
}
