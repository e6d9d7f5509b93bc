package org.indexwerk.engine.run;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.decisions.Amendments;
import org.indexwerk.engine.decisions.CalculationDays;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.Hours;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.review.ReviewSchedule;

/** The faults of decisions that show only beside the definitions, the other decisions and the facts. */
public final class DecisionChecks {
    /** These go on from a level, so there must be one before them. */
    private static final Set<Decision.Type> AFTER_THE_START = EnumSet.complementOf(
            EnumSet.of(Decision.Type.PRICE, Decision.Type.DISRUPTION, Decision.Type.EXCLUDE, Decision.Type.OVERRIDE));

    private final IndexDefinition index;
    private final Timeline timeline;
    private final Facts facts;
    private final Map<String, IndexDefinition> definitions;
    private final List<Problem> problems;

    /** The decision at fault, with cause and remedy. */
    public record Problem(Decision decision, String message) {}

    private DecisionChecks(
            IndexDefinition index, Facts facts, Map<String, IndexDefinition> definitions, List<Problem> problems) {
        this.index = index;
        this.facts = facts;
        this.definitions = definitions;
        this.problems = problems;
        timeline = Timeline.of(index, facts);
    }

    public static List<Problem> problems(Collection<IndexDefinition> definitions, Facts facts) {
        List<Problem> problems = new ArrayList<>();
        if (!facts.decisions().isEmpty()) {
            Map<String, IndexDefinition> byId = new TreeMap<>();
            definitions.forEach(definition -> byId.put(definition.id(), definition));
            byId.values().forEach(index -> new DecisionChecks(index, facts, byId, problems).check());
        }
        return problems;
    }

    private void check() {
        Decision termination = timeline.termination().orElse(null);
        boolean suspended = false;
        for (Decision decision : timeline.decisions()) {
            Decision.Type type = decision.type();
            if (index.variantOf() != null && Timeline.SHARED_WITH_VARIANTS.contains(type)) {
                // One that it has from its main index is checked there.
                if (facts.decisionsOf(index.id()).contains(decision)) {
                    fault(
                            decision,
                            "It is a variant of " + index.main().id()
                                    + ". Take the decision for that index, and it holds for all its variants.");
                }
            } else if (AFTER_THE_START.contains(type) && !decision.effective().isAfter(index.startDate())) {
                fault(decision, "It starts on " + index.startDate() + ". Let the decision take effect after that.");
            } else if (termination != null && isAfterTheEnd(decision, termination)) {
                fault(decision, "It is terminated on " + termination.effective() + ". Move or remove the decision.");
            } else if (type == Decision.Type.SUSPEND && suspended) {
                fault(decision, "It is suspended by then. Resume it first, or remove the decision.");
            } else if (type == Decision.Type.RESUME && !suspended) {
                fault(decision, "It is not suspended then. Correct the date, or remove the decision.");
            } else {
                try {
                    checkTerms(decision);
                } catch (CalculationException e) {
                    fault(decision, Objects.requireNonNull(e.getMessage()));
                }
            }
            suspended = type == Decision.Type.SUSPEND || (suspended && type != Decision.Type.RESUME);
        }
        timeline.versions().forEach(this::checkInnerIndices);
    }

    /** The last day can lie some days after the date, and may need a price. */
    private static boolean isAfterTheEnd(Decision decision, Decision termination) {
        return decision.type() != Decision.Type.PRICE
                && (Decision.ORDER.compare(decision, termination) > 0
                        || (decision.type() == Decision.Type.SUSPEND
                                && decision.effective().equals(termination.effective())));
    }

    private void checkTerms(Decision decision) {
        Decision.Terms terms = decision.terms();
        if (terms instanceof Decision.Amendment amendment) {
            Amendments.fault(index, amendment.definition()).ifPresent(fault -> fault(decision, fault));
            if (!DefinitionChecks.hasWaivedRules(index.id(), facts)) {
                amendment
                        .definition()
                        .methodology()
                        .contradictions()
                        .forEach(fault -> fault(decision, String.valueOf(fault.getMessage())));
            }
            List<String> earlier =
                    timeline.on(decision.effective().minusDays(1)).namedInputs();
            amendment.definition().namedInputs().stream()
                    .filter(input -> !earlier.contains(input))
                    .forEach(input -> requirePrices(decision, input));
            CalculationDays.of(index, facts, definitions);
        } else if (terms instanceof Decision.Replacement replacement) {
            if (index.methodology().onUnderlying(replacement.underlying()).isEmpty()) {
                fault(
                        decision,
                        "A " + index.methodology().key()
                                + " index has no underlying. Amend its definition, or exclude the stock.");
            }
            requirePrices(decision, replacement.underlying());
        } else if (terms instanceof Decision.Rescaling
                && timeline.on(decision.effective()).methodology().dependsOnItsLevel()) {
            fault(
                    decision,
                    "Its charge is in points, so at another level it would take another share. Terminate it, and define a new index.");
        } else if (terms instanceof Decision.JudgedPrice judged) {
            if (index.selects()) {
                requireKnown(decision, judged.instrument());
            } else if (!everHeld().contains(judged.instrument())) {
                fault(decision, "It never holds " + judged.instrument() + ". Correct the instrument.");
            }
            if (!CalculationDays.of(index, facts, definitions).contains(decision.effective())) {
                fault(decision, decision.effective() + " is no calculation day. Correct the date.");
            }
        } else if (terms instanceof Decision.MarketDisruption disruption) {
            if (facts.calendars().find(disruption.instrumentOrExchange()).isEmpty()) {
                requireKnown(decision, disruption.instrumentOrExchange());
            }
        } else if (terms instanceof Decision.Exclusion exclusion && selects(decision)) {
            requireKnown(decision, exclusion.instrument());
        } else if (terms instanceof Decision.SelectionOverride override && selects(decision)) {
            checkOverride(decision, override);
        }
    }

    /** The inputs of its versions, and all that these spin off or are replaced by. */
    private List<String> everHeld() {
        List<String> held = new ArrayList<>(new BookRun(List.copyOf(definitions.values()), facts, null)
                .market()
                .inputsOf(index));
        for (int i = 0; i < held.size(); i++) {
            for (CorporateAction action : facts.actionsOf(held.get(i))) {
                String other = action.terms() instanceof CorporateAction.SpinOff spinOff
                        ? spinOff.other()
                        : action.terms() instanceof CorporateAction.Replacement replacement
                                ? replacement.other()
                                : null;
                if (other != null && !held.contains(other)) {
                    held.add(other);
                }
            }
        }
        return held;
    }

    private boolean selects(Decision decision) {
        if (!index.selects()) {
            fault(decision, "It has no selection. To change what it holds, amend its definition.");
        }
        return index.selects();
    }

    private void checkOverride(Decision decision, Decision.SelectionOverride override) {
        LocalDate date = decision.effective();
        if (!date.equals(index.startDate()) && !date.equals(index.firstDate())) {
            LocalDate next = ReviewSchedule.of(index, facts, definitions)
                    .map(schedule -> schedule.after(
                                    date.isAfter(index.firstDate()) ? date.minusDays(1) : index.firstDate())
                            .adjustmentDay())
                    .orElse(index.startDate());
            if (!next.equals(date)) {
                fault(
                        decision,
                        "No adjustment is scheduled for " + date + ". Name the day of one, such as " + next + ".");
            }
        }

        override.weights().forEach((member, weight) -> {
            if (definitions.containsKey(member)) {
                fault(decision, member + " is an index, and a selection holds stocks. Remove it.");
            }
            requirePrices(decision, member);
            timeline.on(date).methodology().faultOfWeight(member, weight).ifPresent(fault -> fault(decision, fault));
            timeline.exclusion(member, date)
                    .ifPresent(exclusion -> fault(
                            decision,
                            member + " is excluded from " + exclusion.effective()
                                    + ". Leave it out, or end the exclusion."));
        });
    }

    /** What is decided for an inner index must leave this one a level. */
    private void checkInnerIndices(Timeline.Version version) {
        LocalDate end = timeline.endOf(version);
        LocalDate last = timeline.termination().map(Decision::effective).orElse(Timeline.NEVER);
        for (String input : version.definition().namedInputs()) {
            IndexDefinition inner = definitions.get(input);
            for (Decision decision : inner == null ? List.<Decision>of() : facts.decisionsOf(input)) {
                LocalDate date = decision.effective();
                if (inner == null || !end.isAfter(date) || last.isBefore(date)) {
                    continue;
                }
                if (decision.type() == Decision.Type.TERMINATE && endsTooLate(date, end, last)) {
                    fault(
                            decision,
                            "The index " + index.id()
                                    + " is built on it, and would fail. Terminate that by the same day,"
                                    + " or give it another input.");
                } else if (decision.type() == Decision.Type.RESCALE
                        && !date.isBefore(version.from())
                        && seeOtherDates(Timeline.of(inner, facts), date)) {
                    fault(
                            decision,
                            "The index " + index.id() + " is built on it, and their time zones put some of its intraday"
                                    + " levels on different sides of " + date + ". Choose a day on which it is"
                                    + " not live near midnight, such as a Sunday.");
                }
            }
        }
    }

    private boolean endsTooLate(LocalDate innerEnd, LocalDate versionEnd, LocalDate last) {
        try {
            LocalDate next = CalculationDays.of(index, facts, definitions).after(innerEnd);
            return last.isAfter(innerEnd) && versionEnd.isAfter(next);
        } catch (CalculationException reportedForTheDefinition) {
            return false;
        }
    }

    /** Whether the inner index is live between its own midnight and this one's, where the two differ on its scale. */
    private boolean seeOtherDates(Timeline inner, LocalDate date) {
        if (index.hours().live().isEmpty()) {
            return false;
        }
        Instant midnight =
                date.atTime(LocalTime.MIDNIGHT).atZone(index.hours().zone()).toInstant();
        CalculationDays days = CalculationDays.of(inner.first(), facts, definitions);
        for (LocalDate day : List.of(date.minusDays(1), date)) {
            Hours hours = inner.on(day).hours();
            for (Hours.Window window : days.contains(day) ? hours.live() : List.<Hours.Window>of()) {
                boolean before = day.isBefore(date);
                ZonedDateTime edge =
                        day.atTime(before ? window.end() : window.start()).atZone(hours.zone());
                if (edge.toInstant().isBefore(midnight) != before) {
                    return true;
                }
            }
        }
        return false;
    }

    private void requireKnown(Decision decision, String id) {
        if (!definitions.containsKey(id)
                && !facts.instruments().containsKey(id)
                && facts.closesOf(id).isEmpty()) {
            fault(decision, "There is no instrument " + id + ". Correct the id.");
        }
    }

    private void requirePrices(Decision decision, String id) {
        if (!definitions.containsKey(id)
                && timeline.closes(id, facts.closesOf(id)).isEmpty()) {
            fault(decision, id + " has no closes. Correct the id, or add them first.");
        }
    }

    private void fault(Decision decision, String message) {
        problems.add(new Problem(
                decision,
                "The decision '" + decision.type().label() + "' of " + decision.effective() + " does not fit "
                        + decision.index() + ". " + message));
    }
}
