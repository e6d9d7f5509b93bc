package org.indexwerk.engine.review;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.indexwerk.engine.doubts.Doubt;
import org.indexwerk.engine.facts.DoubtKind;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Instrument;
import org.jspecify.annotations.Nullable;

/**
 * A candidate that is out for want of data rather than on its figures, so that the selection may be wrong.
 *
 * @param figure the name of the figure, if that is what is missing
 */
public record DataGap(
        String instrument, Missing missing, @Nullable String figure) {
    /** The reason of a candidate that lacks a figure starts with this, and goes on with the figure's name. */
    public static final String LACKS = "no ";

    public DataGap(String instrument, Missing missing) {
        this(instrument, missing, null);
    }
    /** What the candidate lacks. */
    public enum Missing {
        SHARE_COUNT,
        VOLUMES,
        FIGURE
    }

    public static List<DataGap> of(Review review) {
        List<DataGap> gaps = new ArrayList<>();
        for (Candidate candidate : review.candidates()) {
            if (candidate.verdict() == Candidate.Verdict.NO_SHARE_COUNT) {
                gaps.add(new DataGap(candidate.instrument(), Missing.SHARE_COUNT));
            } else if (candidate.verdict() == Candidate.Verdict.NO_FIGURE) {
                gaps.add(new DataGap(
                        candidate.instrument(),
                        Missing.FIGURE,
                        candidate.reason().substring(LACKS.length())));
            } else if (candidate.verdict() == Candidate.Verdict.TRADED_VALUE
                    && Objects.equals(candidate.tradedValue(), 0.0)) {
                gaps.add(new DataGap(candidate.instrument(), Missing.VOLUMES));
            }
        }
        return gaps;
    }

    /** In one sentence. */
    public String text() {
        return instrument + " is out because it has no "
                + (figure != null ? figure + "." : missing == Missing.SHARE_COUNT ? "share count." : "volume.");
    }

    /** The same, with what to do about it. */
    public String advice(LocalDate selectionDay) {
        return text()
                + (missing != Missing.VOLUMES
                        ? " Add one dated on or before "
                        : " If it traded, add its volumes of the months up to ")
                + selectionDay + ".";
    }

    /** A doubt for each of the review's gaps. */
    public static List<Doubt> doubts(Review review, Facts facts) {
        LocalDate day = review.dates().selectionDay();
        return of(review).stream()
                .map(gap -> gap.doubt(day, facts.instrument(gap.instrument(), day)))
                .toList();
    }

    /** Those of its {@link #doubts} that nobody has confirmed. */
    public static List<Doubt> unconfirmed(Review review, Facts facts) {
        return doubts(review, facts).stream()
                .filter(doubt -> facts.confirmation(doubt.subject(), doubt.date(), doubt.kind())
                        .isEmpty())
                .toList();
    }

    private Doubt doubt(LocalDate selectionDay, Instrument row) {
        return Doubt.of(
                DoubtKind.INCOMPLETE_SELECTION,
                instrument,
                selectionDay,
                "The selection of " + selectionDay + " may be wrong. " + advice(selectionDay),
                List.of(FactRef.of(FactRef.Kind.INSTRUMENT, instrument, row.validFrom())));
    }
}
