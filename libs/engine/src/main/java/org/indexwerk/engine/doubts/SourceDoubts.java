package org.indexwerk.engine.doubts;

import static org.indexwerk.engine.Numbers.text;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.indexwerk.engine.facts.DoubtKind;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.SecondSources;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.facts.TwoSources;

/** What a second source means for a value that a level reads: a doubt, one doubt less, or a reason to wait. */
public final class SourceDoubts {
    private SourceDoubts() {}

    /** The two values of that date, if they differ. Where a person has picked one, that confirmation settles it. */
    public static Optional<Doubt> ofDifference(Facts facts, SeriesKind kind, String id, LocalDate date) {
        return facts.sourcesOf(kind, id)
                .filter(sources -> switch (sources.on(date)) {
                    case DISPUTED, FIRST_PICKED, SECOND_PICKED -> true;
                    case NOT_COMPARED, UNCHECKED, AGREED, FALLBACK -> false;
                })
                .map(sources -> difference(sources, kind, id, date));
    }

    /** A step to or from a disputed value says nothing more than the dispute, so a person is shown only that. */
    public static Doubt disputeBehind(Doubt step, Facts facts, SeriesKind kind, LocalDate before) {
        return facts.sourcesOf(kind, step.subject())
                .flatMap(sources -> Stream.of(step.date(), before)
                        .filter(date -> sources.on(date) == TwoSources.Outcome.DISPUTED)
                        .findFirst()
                        .map(date -> difference(sources, kind, step.subject(), date)))
                .orElse(step);
    }

    /** What a close that reads this value waits for until its cut-off, in words. */
    public static Optional<String> awaited(Facts facts, FactRef read) {
        SeriesKind kind = SeriesKind.of(read.kind()).orElse(null);
        LocalDate date = read.date();
        if (kind == null || date == null) {
            return Optional.empty();
        }
        TwoSources.Outcome outcome = facts.sourcesOf(kind, read.id())
                .map(sources -> sources.on(date))
                .orElse(TwoSources.Outcome.NOT_COMPARED);
        if (outcome == TwoSources.Outcome.FALLBACK) {
            return Optional.of("the first source's " + name(kind, read.id()));
        }
        return outcome == TwoSources.Outcome.UNCHECKED
                        || (facts.series(kind, read.id()).find(date) >= 0
                                && SecondSources.awaitsFirstDelivery(facts, kind, read.id(), date))
                ? Optional.of("the second source's " + name(kind, read.id()))
                : Optional.empty();
    }

    private static Doubt difference(TwoSources sources, SeriesKind kind, String id, LocalDate date) {
        double first = sources.firstOn(date);
        double second = sources.secondOn(date);
        String tolerance =
                text(sources.ruleOn(date).tolerancePercent()) + (kind == SeriesKind.RATES ? " percentage points" : "%");
        return Doubt.of(
                DoubtKind.SOURCES_DIFFER,
                id,
                date,
                "The " + name(kind, id) + " on " + date + " is " + text(first) + " by the first source and "
                        + text(second) + " by the second. The tolerance is " + tolerance + "."
                        + cause(sources, date, first, second),
                List.of(sources.firstRef(date), sources.secondRef(date)));
    }

    private static String cause(TwoSources sources, LocalDate date, double first, double second) {
        if (repeats(sources.first(), date) != repeats(sources.second(), date)) {
            return " The " + (repeats(sources.first(), date) ? "first" : "second") + " repeats its value before.";
        }
        double ratio = Math.max(first / second, second / first);
        return ratio > 1.9 && Math.abs(ratio / Math.rint(ratio) - 1) < 0.002
                ? " One is " + text(Math.rint(ratio))
                        + " times the other: look for another unit, or for values that are adjusted for a split."
                : "";
    }

    private static boolean repeats(Series values, LocalDate date) {
        int position = values.find(date);
        return position > 0 && values.valueAt(position) == values.valueAt(position - 1);
    }

    private static String name(SeriesKind kind, String id) {
        return kind.noun() + (kind == SeriesKind.CLOSES ? " of " : " ") + id;
    }
}
