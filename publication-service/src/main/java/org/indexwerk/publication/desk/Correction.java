package org.indexwerk.publication.desk;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.platform.preview.Preview;
import org.jspecify.annotations.Nullable;

/** As market-data tells it. A list's entries have neither facts nor preview. */
public record Correction(
        long number,
        String state,
        String reason,
        String notice,
        @Nullable String version,
        String source,
        String author,
        Instant proposedAt,
        @Nullable String decidedBy,
        @Nullable Instant decidedAt,
        @Nullable String remark,
        Counts counts,
        @Nullable List<Change> facts,
        @Nullable Preview preview) {
    private static final int FACTS_SHOWN = 50;

    /** How many facts it touches. */
    public record Counts(long replaced, long withdrawn, long added) {
        public String text() {
            return Stream.of(replaced + " replaced", withdrawn + " withdrawn", added + " added")
                    .filter(part -> !part.startsWith("0 "))
                    .collect(Collectors.joining(", "));
        }
    }

    /** A fact that is new has no {@code before}, and one that is withdrawn no {@code after}. */
    public record Change(
            String kind,
            String id,
            String date,
            @Nullable String detail,
            @Nullable String before,
            @Nullable String after) {
        /** A tick has a time for its date, and a row without {@code valid_from} has none. */
        public String when() {
            return date.matches("\\d{4}-\\d\\d-\\d\\d") ? Words.date(LocalDate.parse(date)) : date;
        }
    }

    public boolean pending() {
        return state.equals("pending");
    }

    public List<Change> firstFacts() {
        return facts == null ? List.of() : facts.stream().limit(FACTS_SHOWN).toList();
    }

    public long laterFacts() {
        return counts.replaced()
                + counts.withdrawn()
                + counts.added()
                - firstFacts().size();
    }
}
