package org.indexwerk.indexcalc.calculation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.indexwerk.contracts.facts.Provenance;
import org.indexwerk.contracts.results.Chronicle;
import org.indexwerk.contracts.results.Notice;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.decisions.Amendments;
import org.indexwerk.engine.decisions.CalculationDays;
import org.indexwerk.engine.decisions.DecisionWording;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.CalendarChoice;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.formats.definitions.VersionTexts;
import org.indexwerk.indexcalc.inputs.Changes;
import org.indexwerk.indexcalc.inputs.InputSnapshot;
import org.indexwerk.indexcalc.inputs.InputView;
import org.indexwerk.indexcalc.records.StatusRow;
import org.jspecify.annotations.Nullable;

/**
 * Tells publication what is decided for one index: an announcement of each decision, the chronicle, and the definition
 * that is in force. After a restart it tells all of it again, which changes nothing there.
 */
final class DecisionWatch {
    private final IndexDefinition index;
    private final ResultTracker tracker;
    private Timeline timeline;
    private Chronicle chronicle = Chronicle.NONE;
    private List<String> texts = List.of();
    private @Nullable Map<String, List<Decision>> seen;
    private @Nullable String toldText;
    private boolean revoked;

    DecisionWatch(IndexDefinition index, ResultTracker tracker) {
        this.index = index;
        this.tracker = tracker;
        timeline = Timeline.of(index, List.of());
    }

    /** The version that holds on that date, as of the last {@link #follow}. */
    IndexDefinition on(LocalDate date) {
        return timeline.on(date);
    }

    /** The status with what is decided: the hours in force, and a suspension between its last close and its next day. */
    StatusRow applyTo(StatusRow status) {
        LocalDate last = status.lastClose();
        LocalDate next = status.nextDay();
        if (chronicle.equals(Chronicle.NONE) || last == null || next == null) {
            return status;
        }
        boolean suspended = status.state() == StatusRow.State.CLOSED
                && chronicle.suspensions().stream()
                        .anyMatch(pause ->
                                pause.from().isAfter(last) && !pause.from().isAfter(next));
        boolean resumes = !next.equals(Timeline.NEVER);
        return new StatusRow(
                status.id(),
                suspended ? StatusRow.State.SUSPENDED : status.state(),
                last,
                resumes ? next : null,
                resumes ? on(next).hours().closeTime(next) : null,
                status.waitsFor(),
                status.failure(),
                status.recordedThrough(),
                status.levelsThrough(),
                status.silence(),
                status.doubts(),
                status.batch());
    }

    private void revoke(Decision decision, Provenance batch) {
        // An index on the one that it was about may have followed a suspension.
        revoked |= decision.index().equals(index.id())
                || (decision.type() == Decision.Type.SUSPEND && index.calendar() instanceof CalendarChoice.Inputs);
        if (decision.index().equals(index.id())) {
            tracker.add(new Notice(
                    key("revocation", decision, batch),
                    dateOf(batch),
                    kindOf(decision),
                    "Revoked: " + DecisionWording.title(decision),
                    "The committee has revoked this decision, so it no longer holds.\n"
                            + DecisionWording.terms(decision)));
        }
    }

    /** Takes in the decisions that are known. That costs nothing until a batch brings one. */
    @SuppressWarnings("ReferenceEquality") // A batch without decisions leaves the very same map.
    void follow(InputView inputs, Changes changes) {
        InputSnapshot snapshot = inputs.snapshot();
        for (Changes.Decided each : changes.decided()) {
            if (each.revoked()) {
                revoke(each.decision(), each.batch());
            }
        }
        if (snapshot.facts().decisions() == seen) {
            return;
        }
        seen = snapshot.facts().decisions();
        List<Decision> told = timeline.decisions();
        timeline = Timeline.of(index, snapshot.facts());
        for (Decision decision : timeline.decisions()) {
            if (!told.contains(decision)) {
                inputs.origin(decision.ref()).ifPresent(batch -> tracker.add(notice(decision, batch)));
            }
        }
        boolean versioned = timeline.versions().size() > 1;
        texts = versioned || revoked
                ? VersionTexts.of(
                        timeline, Objects.requireNonNull(snapshot.texts().get(index.id())))
                : texts;
        Chronicle now = new Chronicle(
                versioned ? versions() : List.of(),
                suspensions(snapshot),
                rescalings(),
                timeline.termination().map(Decision::effective).orElse(null));
        if (revoked || !now.equals(chronicle)) {
            tracker.add(now);
        }
        chronicle = now;
        revoked = false;
    }

    /** The definition by which the next close is calculated, if it has not been told. A rewind does not take it back. */
    Optional<String> takeDefinition(StatusRow status) {
        if (texts.isEmpty()) {
            return Optional.empty();
        }
        LocalDate day = Stream.of(status.lastClose(), status.nextDay())
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder())
                .orElse(index.startDate());
        String text = texts.get(timeline.versionOn(day).number() - 1);
        boolean told = text.equals(toldText);
        toldText = text;
        return told ? Optional.empty() : Optional.of(text);
    }

    private Notice notice(Decision decision, Provenance batch) {
        String text = DecisionWording.text(decision);
        if (decision.terms() instanceof Decision.Amendment amendment) {
            List<String> settings =
                    Amendments.changes(timeline.on(decision.effective().minusDays(1)), amendment.definition());
            text += settings.isEmpty()
                    ? ""
                    : "\nIt differs from the version before in: " + String.join(", ", settings) + ".";
        }
        return new Notice(
                key("decision", decision, batch),
                dateOf(batch),
                kindOf(decision),
                DecisionWording.title(decision),
                text);
    }

    /** The batch is part of it, since a decision that was revoked may be taken again. */
    private static String key(String what, Decision decision, Provenance batch) {
        return what + "/" + decision.effective() + "/" + decision.key() + "/" + batch.batch();
    }

    private LocalDate dateOf(Provenance batch) {
        return LocalDate.ofInstant(batch.receivedAt(), index.hours().zone());
    }

    private Notice.Kind kindOf(Decision decision) {
        boolean namesMembers = index.methodology().hasConfidentialMembers()
                && (decision.terms().subject() != null || decision.type() == Decision.Type.OVERRIDE);
        return namesMembers ? Notice.Kind.MEMBER_DECISION : Notice.Kind.DECISION;
    }

    private List<Chronicle.Version> versions() {
        return timeline.versions().stream()
                .map(version -> new Chronicle.Version(
                        version.number(),
                        version.from(),
                        version.decision() == null ? null : version.decision().reason(),
                        texts.get(version.number() - 1)))
                .toList();
    }

    private List<Chronicle.Suspension> suspensions(InputSnapshot snapshot) {
        List<Timeline.Pause> pauses;
        try {
            pauses = snapshot.facts().decisions().isEmpty()
                    ? List.of()
                    : CalculationDays.of(index, snapshot.facts(), snapshot.definitions())
                            .pauses();
        } catch (CalculationException reportedByTheRun) {
            pauses = timeline.pauses();
        }
        return pauses.stream()
                .map(pause ->
                        new Chronicle.Suspension(pause.from(), pause.end().equals(Timeline.NEVER) ? null : pause.end()))
                .toList();
    }

    private List<Chronicle.Rescaling> rescalings() {
        List<Chronicle.Rescaling> rescalings = new ArrayList<>();
        for (Decision decision : timeline.decisions()) {
            if (decision.terms() instanceof Decision.Rescaling rescaling) {
                rescalings.add(new Chronicle.Rescaling(decision.effective(), rescaling.factor()));
            }
        }
        return rescalings;
    }
}
