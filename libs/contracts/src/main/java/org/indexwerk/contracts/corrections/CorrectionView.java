package org.indexwerk.contracts.corrections;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.indexwerk.contracts.preview.Preview;
import org.indexwerk.contracts.versions.Versions;
import org.indexwerk.formats.Problem;
import org.jspecify.annotations.Nullable;

/**
 * A correction as the API shows it. A list leaves out its facts and its preview.
 *
 * @param number none unless it is on record
 * @param state "pending", "applied" or "rejected"; or, for one that is not on record,
 *     "previewed", and "unchanged" if every fact is accepted as it stands
 * @param reason for the records
 * @param notice what is published with the closes that it restates
 * @param remark why it was rejected
 * @param batch the one that it became
 * @param facts the first thousand
 * @param indices the ids that the request's book defines
 * @param notes what the sender should know about the request's files
 * @param version stands for its state, its facts and its effect as they are shown here. A list's entries have none.
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record CorrectionView(
        @Nullable Long number,
        String state,
        String reason,
        String notice,
        String source,
        String author,
        Instant proposedAt,
        @Nullable String decidedBy,
        @Nullable Instant decidedAt,
        @Nullable String remark,
        @Nullable Long batch,
        Counts counts,
        @Nullable List<FactChange> facts,
        @Nullable Preview preview,
        @Nullable List<String> indices,
        @Nullable List<Problem> notes,
        @Nullable String version) {
    public static final String PENDING = "pending";
    public static final String APPLIED = "applied";
    public static final String REJECTED = "rejected";
    public static final String UNCHANGED = "unchanged";
    public static final int LISTED_FACTS = 1_000;

    /** How many facts it touches. */
    @Schema(name = "CorrectionCounts")
    public record Counts(long replaced, long withdrawn, long added) {
        public String words() {
            return replaced + " fact(s) replaced, " + withdrawn + " withdrawn and " + added + " added";
        }
    }

    /** Works out the version. Only market-data does that: a caller sends back the version that it was given. */
    public CorrectionView(
            @Nullable Long number,
            String state,
            String reason,
            String notice,
            String source,
            String author,
            Instant proposedAt,
            @Nullable String decidedBy,
            @Nullable Instant decidedAt,
            @Nullable String remark,
            @Nullable Long batch,
            Counts counts,
            @Nullable List<FactChange> facts,
            @Nullable Preview preview,
            @Nullable List<String> indices,
            @Nullable List<Problem> notes) {
        this(
                number,
                state,
                reason,
                notice,
                source,
                author,
                proposedAt,
                decidedBy,
                decidedAt,
                remark,
                batch,
                counts,
                facts,
                preview,
                indices,
                notes,
                facts == null
                        ? null
                        : Versions.of(number, state, counts, facts, preview == null ? List.of() : preview.indices()));
    }

    public boolean pending() {
        return state.equals(PENDING);
    }

    /** With the first of these facts, and that preview. */
    public CorrectionView with(List<FactChange> all, @Nullable Preview shown) {
        return new CorrectionView(
                number,
                state,
                reason,
                notice,
                source,
                author,
                proposedAt,
                decidedBy,
                decidedAt,
                remark,
                batch,
                counts,
                all.subList(0, Math.min(all.size(), LISTED_FACTS)),
                shown,
                indices,
                notes);
    }

    /** As the reply to a request whose book defines those indices and gave those notes. */
    public CorrectionView answering(List<String> defined, List<Problem> noted) {
        return new CorrectionView(
                number,
                state,
                reason,
                notice,
                source,
                author,
                proposedAt,
                decidedBy,
                decidedAt,
                remark,
                batch,
                counts,
                facts,
                preview,
                defined,
                noted,
                version);
    }
}
