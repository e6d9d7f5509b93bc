package org.indexwerk.engine.methodology;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.actions.PriceCheck;
import org.indexwerk.engine.decisions.CalculationDays;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.Carry;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.RateSource;
import org.indexwerk.engine.doubts.Doubt;
import org.indexwerk.engine.doubts.DoubtException;
import org.indexwerk.engine.doubts.RateDoubts;
import org.indexwerk.engine.doubts.SourceDoubts;
import org.indexwerk.engine.doubts.Survey;
import org.indexwerk.engine.facts.Confirmation;
import org.indexwerk.engine.facts.DoubtKind;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.facts.Staleness;
import org.indexwerk.engine.facts.TwoSources;
import org.indexwerk.engine.fx.Conversion;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.ticks.TickBoard;

/**
 * What the parts of one run share.
 *
 * @param innerHoldings what an inner index, by its id, holds after its last close on or before a date
 */
public record Calculation(
        IndexDefinition definition,
        Timeline timeline,
        Market market,
        CalculationDays days,
        TickBoard board,
        Journal journal,
        BiFunction<String, LocalDate, List<Holding>> innerHoldings) {

    /** With the version of the definition that holds on that date. */
    public Calculation on(LocalDate date) {
        return timeline.decisions().isEmpty() ? this : under(timeline.versionOn(date));
    }

    public Calculation under(Timeline.Version version) {
        return new Calculation(version.definition(), timeline, market, days, board, journal, innerHoldings);
    }

    /** The level that the next period starts from. */
    public double carry(double level) {
        return definition.carry() == Carry.ROUNDED ? definition.round(level) : level;
    }

    /** The declared interest rates that the close of {@code day} should read and that have not come, in words. */
    public List<String> missingRates(LocalDate day) {
        List<String> missing = new ArrayList<>();
        for (RateSource rate : timeline.on(day).methodology().inputs().rates()) {
            LocalDate wanted = days.before(day, rate.lag());
            if (market.facts()
                    .ratesOf(rate.id())
                    .lastDate()
                    .filter(newest -> !newest.isBefore(wanted))
                    .isEmpty()) {
                missing.add("the rate " + rate.id() + " of " + wanted);
            }
        }
        return missing;
    }

    /** The values that the close of {@code day} reads and that one of two sources has yet to give, in words. */
    public List<String> awaitedSources(Calculator calculator, LocalDate day, boolean readsRates) {
        if (!market.facts().hasSecondSource()) {
            return List.of();
        }
        List<FactRef> read = new ArrayList<>();
        calculator.inputs(day).forEach(input -> read.addAll(input.closeRef(day)));
        read.addAll(calculator.readsBesidesCloses(day));
        if (readsRates) {
            timeline.on(day)
                    .methodology()
                    .inputs()
                    .rates()
                    .forEach(rate -> read.add(SeriesKind.RATES.ref(rate.id(), days.before(day, rate.lag()))));
        }
        return read.stream()
                .flatMap(fact -> SourceDoubts.awaited(market.facts(), fact).stream())
                .distinct()
                .toList();
    }

    /**
     * Reports that the value of {@code date}, which {@code day} reads, is a second source's or lacks its check. The
     * detail names no instrument, since it is also shown to those who may not know the members.
     */
    public void reportSource(LocalDate day, SeriesKind kind, String id, LocalDate date) {
        TwoSources sources = market.facts().sourcesOf(kind, id).orElse(null);
        if (sources == null) {
            return;
        }
        TwoSources.Outcome outcome = sources.on(date);
        if (outcome == TwoSources.Outcome.UNCHECKED) {
            String detail =
                    "The second source has no " + kind.noun() + " of " + date + ", so the first's is used unchecked.";
            journal.eventOnce(new Event(day, Event.Kind.UNCHECKED, id, detail), List.of(sources.firstRef(date)));
        } else if (outcome.takesSecond()) {
            boolean byRule = outcome == TwoSources.Outcome.FALLBACK;
            String detail = "The " + kind.noun() + " of " + date + " is the second source's, "
                    + Numbers.text(sources.secondOn(date))
                    + (byRule
                            ? ", by the rule for a day on which the first has none."
                            : ", which a person has picked.");
            journal.eventOnce(
                    new Event(day, Event.Kind.SECOND_SOURCE, id, detail),
                    byRule
                            ? List.of(
                                    sources.secondRef(date),
                                    sources.ruleOn(date).ref())
                            : List.of(sources.secondRef(date)));
        }
    }

    /** Checks the FX rate that {@code day} reads, which {@code dayBefore} read before it, and reports an old one. */
    public void checkFx(Conversion conversion, LocalDate dayBefore, LocalDate day) {
        Conversion.Quote quote = conversion.on(day);
        for (FactRef leg : quote.facts()) {
            RateDoubts.ofFx(market.facts(), leg, day, dayBefore).forEach(this::doubt);
            reportSource(day, SeriesKind.FX, leg.id(), Objects.requireNonNull(leg.date()));
        }
        RateDoubts.ofRoute(conversion, quote, dayBefore).ifPresent(this::doubt);
        Staleness.warning(conversion.name(), quote.date(), day)
                .ifPresent(warning ->
                        journal.event(day, Event.Kind.STALE_RATE, conversion.name(), warning, quote.facts()));
    }

    /** Stops the index, unless a person has confirmed the fact. */
    public void doubt(Doubt doubt) {
        doubt(doubt, List.of(doubt.subject()), List.of(doubt.date()));
    }

    /**
     * Stops the index, unless one of those subjects is confirmed on one of those dates. Returns whether it is: a survey
     * goes on without.
     */
    public boolean doubt(Doubt doubt, List<String> subjects, List<LocalDate> dates) {
        Confirmation confirmation = subjects.stream()
                .flatMap(subject -> dates.stream()
                        .flatMap(date -> market.facts().confirmation(subject, date, doubt.kind()).stream()))
                .findFirst()
                .orElse(null);
        Survey survey = market.survey();
        if (confirmation != null) {
            journal.confirmed(doubt, confirmation);
        } else if (survey != null) {
            survey.add(definition.id(), doubt);
        } else if (doubt.isConfirmable()) {
            throw new DoubtException(doubt);
        } else {
            throw new CalculationException(doubt.detail());
        }
        return confirmation != null;
    }

    /** Stops the index at a finding about the step from the close of {@code before}, unless two sources agree on it. */
    public void doubtStep(PriceCheck.Finding finding, LocalDate before) {
        if (!finding.agreed()) {
            Doubt step = Doubt.of(
                    finding.doubtKind(), finding.instrument(), finding.date(), finding.detail(), finding.facts());
            doubt(
                    timeline.judgedPrice(finding.instrument(), before).isPresent()
                            ? step
                            : SourceDoubts.disputeBehind(step, market.facts(), SeriesKind.CLOSES, before));
        }
    }

    /** Stops the index for a setting or a currency that cannot be meant. See {@link DoubtKind#RULES}. */
    public void refuse(LocalDate day, String why) {
        doubt(Doubt.of(DoubtKind.RULES, definition.id(), day, why, List.of()));
    }

    /** A level of zero ends an index for good, so the prices that lead there are always in doubt. */
    public boolean doubtEnd(LocalDate day, String cause, List<String> inputs, List<FactRef> facts) {
        String subject = inputs.size() == 1 ? inputs.get(0) : definition.id();
        return doubt(
                Doubt.of(
                        DoubtKind.INDEX_END,
                        subject,
                        day,
                        cause + " on " + day + " would take " + definition.id() + " to zero, and end it for good.",
                        facts),
                Stream.concat(inputs.stream(), Stream.of(definition.id())).toList(),
                List.of(day));
    }
}
