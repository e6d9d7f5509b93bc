package org.indexwerk.indexcalc.calculation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.indexwerk.contracts.results.Notice;
import org.indexwerk.formats.results.BasisPoints;
import org.indexwerk.indexcalc.inputs.Impact;
import org.indexwerk.indexcalc.records.CloseRow;
import org.jspecify.annotations.Nullable;

/** The recalculation of days that one index has closed before. Nothing of it is stored or sent until it has ended. */
final class Restatement {
    final Impact impact;

    /** Holdings, encoded: those of a long history would not fit in memory otherwise, nor in one message. */
    final List<byte[]> parts = new ArrayList<>();

    private final LocalDate lastPublished;
    private final NavigableSet<LocalDate> restated = new TreeSet<>();
    private final NavigableSet<LocalDate> withdrawn = new TreeSet<>();
    private final NavigableSet<LocalDate> inserted = new TreeSet<>();
    private @Nullable String key;
    private double largestBasisPoints;
    private boolean leavesZero;

    Restatement(Impact impact, LocalDate lastPublished) {
        this.impact = impact;
        this.lastPublished = lastPublished;
    }

    /** A close has got a new version, or has gone. A day that closes for the first time, at the end, is neither. */
    void changed(@Nullable CloseRow before, CloseRow after) {
        LocalDate date = after.close().date();
        if (after.withdrawn()) {
            withdrawn.add(date);
        } else if (before != null && !before.withdrawn()) {
            restated.add(date);
            Double change =
                    BasisPoints.between(before.close().level(), after.close().level());
            largestBasisPoints = Math.max(largestBasisPoints, change == null ? 0 : Math.abs(change));
            leavesZero |= change == null && after.close().level() != 0;
        } else if (before != null || date.isBefore(lastPublished)) {
            inserted.add(date);
        } else {
            return;
        }
        if (key == null) {
            // A version is given, or withdrawn, only once.
            key = "restatement/" + date + "/" + after.version() + (after.withdrawn() ? "/withdrawn" : "");
        }
    }

    /** None if no published value has changed. It names no member, since every licence gets it. */
    Optional<Notice> notice(String index, LocalDate givenOn) {
        if (key == null) {
            return Optional.empty();
        }
        List<String> lines = new ArrayList<>();
        if (!restated.isEmpty()) {
            lines.add("Restated: " + closes(restated) + ". " + extent());
        }
        if (!withdrawn.isEmpty()) {
            lines.add("Withdrawn: " + closes(withdrawn) + ".");
        }
        if (!inserted.isEmpty()) {
            lines.add("Added: " + closes(inserted) + ".");
        }
        lines.addAll(impact.reasons());
        lines.add("Each new version gives its cause. Intraday levels stay as published.");
        LocalDate first = Stream.of(restated, withdrawn, inserted)
                .flatMap(Set::stream)
                .min(Comparator.naturalOrder())
                .orElseThrow();
        return Optional.of(new Notice(
                key,
                givenOn.isAfter(first) ? givenOn : first,
                Notice.Kind.RESTATEMENT,
                index + " is restated from " + first,
                String.join("\n", lines)));
    }

    private String extent() {
        if (leavesZero) {
            return "A level that was zero is no longer zero.";
        }
        return largestBasisPoints == 0
                ? "The status changes, and no level does."
                : "The largest change is " + BasisPoints.size(largestBasisPoints) + " basis points.";
    }

    private static String closes(NavigableSet<LocalDate> dates) {
        return dates.size() == 1
                ? "the close of " + dates.first()
                : dates.size() + " closes from " + dates.first() + " to " + dates.last();
    }
}
