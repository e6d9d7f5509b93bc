package org.indexwerk.indexcalc.calculation;

import java.util.List;
import java.util.Optional;
import org.indexwerk.engine.run.IndexRun;
import org.indexwerk.formats.factsheet.Shortlist;
import org.indexwerk.indexcalc.records.StatusRow;
import org.jspecify.annotations.Nullable;

/**
 * The states of an {@link OwnedIndex}. It begins as {@link Starting}, and returns there from any other state when a
 * fact that it reads changes, since a correction can undo a failure or a termination.
 */
sealed interface Phase {
    /** The engine's calculation, in the states that have one. */
    default @Nullable IndexRun run() {
        return null;
    }

    /** Whether its last close ended the index. */
    default boolean terminated() {
        return false;
    }

    /** Why the next day cannot be calculated. */
    default @Nullable String failure() {
        return null;
    }

    default StatusRow.@Nullable Doubts doubts() {
        return null;
    }

    /** What a person has to settle, as what the index waits for. */
    default List<String> doubtsInWords() {
        List<String> awaited = Optional.ofNullable(doubts()).stream()
                .flatMap(open -> open.items().stream())
                .map(doubt -> "a person to settle the doubt about " + doubt.subject() + " on " + doubt.date())
                .distinct()
                .toList();
        return Shortlist.of(awaited, CloseGate.LISTED).items();
    }

    default StatusRow.State reportedState(boolean waitsForFacts) {
        if (this instanceof InDoubt) {
            return StatusRow.State.WAITING;
        }
        if (this instanceof Failed) {
            return StatusRow.State.FAILED;
        }
        if (terminated()) {
            return StatusRow.State.TERMINATED;
        }
        return waitsForFacts ? StatusRow.State.WAITING : StatusRow.State.CLOSED;
    }

    static Phase of(IndexRun run, boolean terminated) {
        return terminated ? new Terminated(run) : new Running(run);
    }

    /** Its run has yet to be built from a saved state. */
    record Starting(boolean terminated) implements Phase {}

    /** It takes ticks and closes days as their facts come. */
    record Running(IndexRun run) implements Phase {}

    /** It closes no more days. The run is kept, so that a change after its end needs no recalculation. */
    record Terminated(IndexRun run) implements Phase {
        @Override
        public boolean terminated() {
            return true;
        }
    }

    /** It has stopped at facts that look wrong, until a person confirms or corrects them. */
    record InDoubt(String failure, StatusRow.Doubts doubts, boolean terminated) implements Phase {}

    /** It has stopped at an error in its definition or its facts. */
    record Failed(String failure, boolean terminated) implements Phase {}
}
