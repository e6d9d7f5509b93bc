package org.indexwerk.indexcalc.inputs;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.indexwerk.contracts.facts.Correction;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.Provenance;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Notification;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.facts.TickSeries;
import org.jspecify.annotations.Nullable;

/** What one or more batches changed, and from which date. */
public final class Changes {
    /** Stands for "from the beginning", and leaves room to count back from. */
    public static final LocalDate EVER = LocalDate.of(1, 1, 1);

    /** What a change is about. Each subject has its own ids: instruments, pairs, rates, calendars or indices. */
    enum Subject {
        CLOSE("close"),
        RATE("rate"),
        FX("FX rate"),
        FORWARD("forward rate"),
        /** Its id is the field's name. */
        FIELD("value"),
        /** Its id is the index. */
        WEIGHT("weights file"),
        TICK("tick"),
        ADJUSTMENT("corporate action"),
        /** An action or a message of any status. One that is open moves no level, but holds it up. */
        ACTION("corporate action"),
        /** A confirmation that is taken back. Its id may be an instrument, a pair, a rate or an index. */
        CONFIRMATION("confirmation"),
        /** A rule for a second source. Its id is an instrument, a pair or a rate, or stands for all. */
        CHECK("check"),
        INSTRUMENT("instrument row"),
        DISRUPTION("disruption"),
        CALENDAR("calendar date"),
        REVIEW("selection"),
        AWAITED("candidate");

        final String noun;

        Subject(String noun) {
            this.noun = noun;
        }
    }

    /** A decision that was taken, or else revoked. */
    public record Decided(Decision decision, boolean revoked, Provenance batch) {}

    private final Map<Subject, Map<String, LocalDate>> earliest = new EnumMap<>(Subject.class);
    private final Set<String> newIndices = new HashSet<>();
    private final Set<String> instrumentRows = new TreeSet<>();
    private final Map<Map.Entry<Subject, String>, Set<String>> reasons = new HashMap<>();
    private final Set<String> shortened = new HashSet<>();
    private final List<Decided> decided = new ArrayList<>();
    private boolean confirms;
    private boolean correctsTicks;
    private @Nullable String reason;
    private FactBatch.@Nullable Replay replay;

    /** {@code after} includes the batch. What is noted until the next one has this one's reason, if it is a correction. */
    void add(long number, FactBatch batch, Facts after) {
        Provenance origin = new Provenance(number, batch.source(), batch.submitter(), batch.receivedAt());
        Correction correction = batch.correction();
        reason = correction == null ? null : "Correction " + correction.number() + ": " + correction.notice();
        batch.changed().forEach(facts -> add(facts, after));
        confirms |= !batch.facts().confirmations().isEmpty();
        batch.removed().confirmations().forEach(gone -> note(Subject.CONFIRMATION, gone.subject(), gone.date()));
        batch.facts().decisions().forEach(decision -> decided.add(new Decided(decision, false, origin)));
        batch.revoked().forEach(decision -> decided.add(new Decided(decision, true, origin)));
        if (correction != null) {
            shortened.addAll(correction.shortened(after));
            correctsTicks |= correction.changesTicks();
            correction
                    .liveTicks()
                    .forEach(tick -> note(
                            Subject.TICK,
                            tick.instrument(),
                            LocalDate.ofInstant(TickSeries.instant(tick.epochNanos()), ZoneOffset.UTC)
                                    .minusDays(1)));
            // A contract that leaves its root is no longer among the inputs of the indices that held it.
            correction.removed().instruments().stream()
                    .flatMap(row -> Optional.ofNullable(row.root()).stream())
                    .forEach(root -> note(Subject.INSTRUMENT, root, EVER));
        }
        addReplay(batch.replay());
    }

    private void add(FactSet facts, Facts after) {
        for (FactSet.Touch touch : facts.touches()) {
            LocalDate date = Objects.requireNonNullElse(touch.earliest(), EVER);
            switch (touch.kind()) {
                case CLOSE -> note(Subject.CLOSE, touch.id(), date);
                case RATE -> note(Subject.RATE, touch.id(), date);
                case FX -> note(Subject.FX, touch.id(), date);
                case FORWARD -> note(Subject.FORWARD, touch.id(), date);
                case FIELD -> note(Subject.FIELD, SeriesKind.tableOf(touch.id()), date);
                case WEIGHT -> note(Subject.WEIGHT, SeriesKind.tableOf(touch.id()), date);
                // The date is that in UTC, and an index's own may be the one before.
                case TICK -> note(Subject.TICK, touch.id(), date.minusDays(1));
                case DISRUPTION -> note(Subject.DISRUPTION, touch.id(), date);
                case CHECK -> note(Subject.CHECK, touch.id(), date);
                case SECOND_CLOSE, SECOND_RATE, SECOND_FX -> {
                    // These are listed as the series that they check.
                }
                case INSTRUMENT -> {
                    // An instrument's first row also stands for the time before it.
                    boolean first = after.listing(touch.id(), date.minusDays(1)).isEmpty();
                    note(Subject.INSTRUMENT, touch.id(), first ? EVER : date);
                    instrumentRows.add(touch.id());
                }
                case DECISION, CONFIRMATION -> {
                    // They are taken whole, below.
                }
                case ACTION, WITHHOLDING, SHARES, FREE_FLOAT, TEXT -> {
                    // These reach a level only as adjustments and reviews.
                }
            }
        }
        for (CorporateAction action : facts.actions()) {
            if (action.status().isOpen()) {
                note(Subject.ACTION, action.instrument(), action.exDate());
            }
        }
        for (Notification message : facts.notifications()) {
            if (message.exDate() != null && !message.late()) {
                note(Subject.ACTION, message.instrument(), message.exDate());
            }
        }
        facts.calendars().forEach((name, dates) -> dates.keySet().forEach(date -> note(Subject.CALENDAR, name, date)));
        for (String id : facts.definitions().keySet()) {
            newIndices.add(id);
            note(Subject.INSTRUMENT, id, EVER);
        }
    }

    /** Adds those of later batches. */
    void addAll(Changes later) {
        later.earliest.forEach((subject, dates) -> dates.forEach((id, date) -> note(subject, id, date)));
        later.reasons.forEach((fact, texts) ->
                reasons.computeIfAbsent(fact, unused -> new LinkedHashSet<>()).addAll(texts));
        newIndices.addAll(later.newIndices);
        instrumentRows.addAll(later.instrumentRows);
        shortened.addAll(later.shortened);
        decided.addAll(later.decided);
        confirms |= later.confirms;
        correctsTicks |= later.correctsTicks;
        addReplay(later.replay);
    }

    private void addReplay(FactBatch.@Nullable Replay step) {
        if (step != null) {
            replay = replay == null
                    ? step
                    : new FactBatch.Replay(
                            Collections.min(List.of(replay.from(), step.from())),
                            Collections.max(List.of(replay.mark(), step.mark())),
                            step.last());
        }
    }

    void note(Subject subject, String id, LocalDate date) {
        earliest.computeIfAbsent(subject, unused -> new HashMap<>())
                .merge(id, date, (one, other) -> one.isBefore(other) ? one : other);
        if (reason != null) {
            reasons.computeIfAbsent(Map.entry(subject, id), unused -> new LinkedHashSet<>())
                    .add(reason);
        }
    }

    /** Those of the corrections that changed it. */
    Set<String> reasonsOf(Subject subject, String id) {
        return reasons.isEmpty() ? Set.of() : reasons.getOrDefault(Map.entry(subject, id), Set.of());
    }

    /** The instruments whose newest close has been withdrawn. */
    Set<String> shortened() {
        return shortened;
    }

    Map<String, LocalDate> of(Subject subject) {
        return earliest.getOrDefault(subject, Map.of());
    }

    /** Whether a fact was confirmed. That changes no level, but may let a day close. */
    public boolean confirms() {
        return confirms;
    }

    public boolean correctsTicks() {
        return correctsTicks;
    }

    public Set<String> newIndices() {
        return Collections.unmodifiableSet(newIndices);
    }

    public List<Decided> decided() {
        return Collections.unmodifiableList(decided);
    }

    public boolean defines(String index) {
        return newIndices.contains(index);
    }

    /** Whether indices may now feed each other differently. */
    public boolean mayRelink() {
        return !newIndices.isEmpty()
                || !decided.isEmpty()
                || !of(Subject.ADJUSTMENT).isEmpty();
    }

    public Set<String> instrumentsWithNewRows() {
        return Collections.unmodifiableSet(instrumentRows);
    }

    public Set<String> idsWithNewTicks() {
        return Collections.unmodifiableSet(of(Subject.TICK).keySet());
    }

    /** The time for which the batches ask for intraday levels. */
    public FactBatch.@Nullable Replay replay() {
        return replay;
    }
}
