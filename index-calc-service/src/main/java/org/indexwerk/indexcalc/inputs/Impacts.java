package org.indexwerk.indexcalc.inputs;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.indexwerk.contracts.steps.Reviews;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.decisions.CalculationDays;
import org.indexwerk.engine.decisions.DecisionWording;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.Inputs;
import org.indexwerk.engine.definition.RateSource;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.engine.review.ReviewDates;
import org.indexwerk.engine.run.Dependencies;
import org.indexwerk.indexcalc.inputs.Changes.Subject;
import org.jspecify.annotations.Nullable;

/** Works out which changes an index reads. If unsure it includes one: a needless recalculation costs only time. */
public final class Impacts {
    /** A holiday can move a roll day or a selection day that is counted back from it. */
    private static final int CALENDAR_REACH_DAYS = 400;

    private final IndexDefinition index;
    private final InputSnapshot snapshot;
    private final Market market;
    private final Changes changes;
    private final Timeline timeline;
    private @Nullable Impact impact;

    private Impacts(IndexDefinition index, InputSnapshot snapshot, Market market, Changes changes) {
        this.index = index;
        this.snapshot = snapshot;
        this.market = market;
        this.changes = changes;
        timeline = Timeline.of(index, snapshot.facts());
    }

    /** Nothing if the index reads none of them. {@code lastClose} is the last day that it has closed. */
    public static Optional<Impact> of(
            IndexDefinition index,
            @Nullable LocalDate lastClose,
            InputSnapshot snapshot,
            Market market,
            Changes changes) {
        Impact whole = new Impact(Changes.EVER, true, false, "");
        if (changes.defines(index.id())) {
            return Optional.of(whole);
        }
        Impacts impacts = new Impacts(index, snapshot, market, changes);
        try {
            impacts.collect(lastClose);
        } catch (CalculationException e) {
            // Its calendar is at fault, which the calculation will report.
            return Optional.of(whole.and(impacts.impact));
        }
        return Optional.ofNullable(impacts.impact);
    }

    private void collect(@Nullable LocalDate lastClose) {
        Dependencies reads = snapshot.dependenciesOf(index, market);
        Set<String> held = reads.instruments();
        for (Subject subject :
                List.of(Subject.CLOSE, Subject.ADJUSTMENT, Subject.ACTION, Subject.INSTRUMENT, Subject.DISRUPTION)) {
            read(subject, held);
        }
        // Confirmations are withdrawn and checks stated so rarely that it does not pay to work out which index read
        // one.
        read(Subject.CONFIRMATION, changes.of(Subject.CONFIRMATION).keySet());
        read(Subject.CHECK, changes.of(Subject.CHECK).keySet());
        if (index.selects()
                && !(changes.of(Subject.CLOSE).isEmpty()
                        && changes.of(Subject.ADJUSTMENT).isEmpty())) {
            readCandidates(held);
        }
        read(Subject.REVIEW, List.of(index.id()));
        if (!index.hours().live().isEmpty()) {
            read(Subject.TICK, held);
            if (!changes.of(Subject.TICK).isEmpty()) {
                read(Subject.TICK, reads.pairs());
            }
        }
        read(Subject.INSTRUMENT, reads.roots());
        reads.rates().forEach(rate -> readRate(rate, lastClose));
        read(Subject.FIELD, reads.fields());
        read(Subject.WEIGHT, reads.weightTables());
        for (String id : reads.readsInnerHoldings() ? held : Set.<String>of()) {
            IndexDefinition inner = snapshot.definitions().get(id);
            // One that reads its own inner holdings has none to give, and might lead in a circle.
            if (inner != null && !inner.methodology().inputs().has(Inputs.Extra.INNER_HOLDINGS)) {
                of(inner, lastClose, snapshot, market, changes).ifPresent(found -> impact = found.and(impact));
            }
        }
        if (reads.hedges()) {
            // Which currencies it hedges may depend on what its underlying holds.
            read(Subject.FORWARD, changes.of(Subject.FORWARD).keySet());
            read(Subject.FX, changes.of(Subject.FX).keySet());
        }
        if (!changes.shortened().isEmpty()) {
            readShortened();
        }
        if (!changes.of(Subject.FX).isEmpty()) {
            read(Subject.FX, reads.pairs());
        }
        if (!changes.of(Subject.DISRUPTION).isEmpty()
                || !changes.of(Subject.CALENDAR).isEmpty()) {
            Set<String> calendars = reads.calendars();
            if (reads.readsOtherCalendars() || held.stream().anyMatch(snapshot.definitions()::containsKey)) {
                // It may follow an inner index's calendars, and those of that one's inputs.
                calendars.addAll(changes.of(Subject.CALENDAR).keySet());
            }
            read(Subject.DISRUPTION, calendars);
            read(Subject.CALENDAR, calendars);
        }
        if (isAllSuspended()) {
            impact = null;
        }
        if (!changes.decided().isEmpty()) {
            readDecisions();
        }
        if (changes.confirms()) {
            impact = Impact.WAKE.and(impact);
        }
        if (index.selects()
                && (changes.of(Subject.AWAITED).containsKey(index.id())
                        || !changes.of(Subject.CLOSE).isEmpty())) {
            impact = Impact.WAKE.and(impact);
        }
    }

    /** A step in a candidate's closes holds up an adjustment, even if it leaves the members as they were. */
    private void readCandidates(Set<String> held) {
        for (Subject subject : List.of(Subject.CLOSE, Subject.ADJUSTMENT)) {
            Map<String, LocalDate> dates = changes.of(subject);
            LocalDate earliest = Collections.min(dates.isEmpty() ? List.of(LocalDate.MAX) : dates.values());
            for (Reviews.Outcome outcome : snapshot.reviewsOf(index.id()).values()) {
                ReviewDates review = outcome.review().dates();
                if (!earliest.isAfter(review.selectionDay())
                        && outcome.review().candidates().stream()
                                .anyMatch(candidate -> candidate.measured()
                                        && !held.contains(candidate.instrument())
                                        && !dates.getOrDefault(candidate.instrument(), LocalDate.MAX)
                                                .isAfter(review.selectionDay()))) {
                    impact = new Impact(review.adjustmentDay(), false, false, "").and(impact);
                }
            }
        }
    }

    /** Facts of the days of a suspension without an end can wait for the decision that ends it. */
    private boolean isAllSuspended() {
        Impact found = impact;
        return found != null
                && timeline.pauses().stream()
                        .anyMatch(pause -> pause.end().equals(Timeline.NEVER) && pause.covers(found.since()));
    }

    /** Its own, and those on all indices below it, whose rescalings it follows and whose calculation days it may. */
    private void readDecisions() {
        List<String> family = new ArrayList<>(List.of(index.id()));
        for (int i = 0; i < family.size(); i++) {
            market.inputsOf(Objects.requireNonNull(snapshot.definitions().get(family.get(i)))).stream()
                    .filter(id -> snapshot.definitions().containsKey(id) && !family.contains(id))
                    .toList()
                    .forEach(family::add);
        }
        for (Changes.Decided each : changes.decided()) {
            Decision decision = each.decision();
            if (family.contains(decision.index()) || timeline.inherits(decision)) {
                // A suspension is reported at the last close before it.
                LocalDate since = decision.type() == Decision.Type.SUSPEND
                        ? CalculationDays.of(index, snapshot.facts(), snapshot.definitions())
                                .before(decision.effective(), 1)
                        : decision.effective();
                String reason = (each.revoked() ? "Revoked decision on " : "Decision on ") + decision.index() + ": "
                        + DecisionWording.title(decision) + ".";
                impact = new Impact(
                                since,
                                true,
                                false,
                                "",
                                List.of(reason),
                                each.revoked() && decision.type() == Decision.Type.PRICE)
                        .and(impact);
            }
        }
    }

    /** A close lets an index pass every day before it, also one of a candidate that it never held. */
    private void readShortened() {
        for (String id : market.inputsOf(index)) {
            if (changes.shortened().contains(id)) {
                LocalDate since =
                        market.newestCloseOf(index).orElse(Changes.EVER).plusDays(1);
                impact = new Impact(since, true, false, "", List.copyOf(changes.reasonsOf(Subject.CLOSE, id)), true)
                        .and(impact);
            }
        }
    }

    /** A rate with a lag comes days after its date, and is then not late. */
    private void readRate(RateSource rate, @Nullable LocalDate lastClose) {
        LocalDate date = changes.of(Subject.RATE).get(rate.id());
        if (date == null) {
            return;
        }
        LocalDate since = date;
        if (lastClose != null) {
            CalculationDays days = CalculationDays.of(index, snapshot.facts(), snapshot.definitions());
            since = date.isAfter(days.before(lastClose, rate.lag())) ? days.after(lastClose) : date;
        }
        impact = new Impact(
                        since,
                        false,
                        true,
                        cause(Subject.RATE, rate.id(), date),
                        List.copyOf(changes.reasonsOf(Subject.RATE, rate.id())),
                        false)
                .and(impact);
    }

    private void read(Subject subject, Collection<String> ids) {
        Map<String, LocalDate> dates = changes.of(subject);
        if (dates.isEmpty()) {
            return;
        }
        boolean inPeriod = subject != Subject.CLOSE
                && subject != Subject.FX
                && subject != Subject.FORWARD
                && subject != Subject.REVIEW
                && subject != Subject.DISRUPTION;
        String first = null;
        LocalDate earliest = LocalDate.MAX;
        Set<String> reasons = new LinkedHashSet<>();
        for (String id : ids) {
            LocalDate date = dates.get(id);
            if (date != null) {
                reasons.addAll(changes.reasonsOf(subject, id));
            }
            if (date != null && date.isBefore(earliest)) {
                first = id;
                earliest = date;
            }
        }
        if (first != null) {
            LocalDate since = subject == Subject.CALENDAR ? earliest.minusDays(CALENDAR_REACH_DAYS) : earliest;
            impact = new Impact(since, inPeriod, false, cause(subject, first, earliest), List.copyOf(reasons), false)
                    .and(impact);
        }
    }

    private String cause(Subject subject, String id, LocalDate date) {
        if (!changes.reasonsOf(subject, id).isEmpty()) {
            return "";
        }
        return "Facts came after the close, with batch " + snapshot.batch() + ". The earliest: the " + subject.noun
                + " of " + id
                + (date.equals(Changes.EVER) ? "" : " for " + (subject == Subject.TICK ? date.plusDays(1) : date))
                + ".";
    }
}
