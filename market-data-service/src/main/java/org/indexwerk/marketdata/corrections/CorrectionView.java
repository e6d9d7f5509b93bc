package org.indexwerk.marketdata.corrections;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.indexwerk.formats.Problem;
import org.indexwerk.platform.preview.Preview;
import org.indexwerk.platform.versions.Versions;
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
        @Nullable List<Problem> notes) {

    static final String PENDING = "pending";
    static final String APPLIED = "applied";
    static final String REJECTED = "rejected";
    static final int LISTED_FACTS = 1_000;

    /** Of facts. */
    @Schema(name = "CorrectionCounts")
    public record Counts(long replaced, long withdrawn, long added) {
        String words() {
            return replaced + " fact(s) replaced, " + withdrawn + " withdrawn and " + added + " added";
        }
    }

    /** One that is only previewed. */
    static CorrectionView unrecorded(Submission submission, Instant now, Preview preview) {
        Drafting.Result drafted = submission.drafted();
        return new CorrectionView(
                        null,
                        drafted.draft().isEmpty() ? "unchanged" : "previewed",
                        submission.grounds().reason(),
                        submission.grounds().notice(),
                        submission.sender().source(),
                        submission.sender().submitter(),
                        now,
                        null,
                        null,
                        null,
                        null,
                        drafted.counts(),
                        null,
                        null,
                        drafted.indices(),
                        drafted.notes())
                .with(drafted.facts(), preview);
    }

    /** Stands for its state, its facts and its effect as they are shown here. A list's entries have none. */
    @JsonProperty
    public @Nullable String version() {
        return preview == null ? null : Versions.of(number, state, counts, facts, preview.indices());
    }

    CorrectionView with(List<FactChange> all, @Nullable Preview shown) {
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

    /** As the reply to the request that it was drafted from. */
    CorrectionView answering(Drafting.Result request) {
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
                request.indices(),
                request.notes());
    }
}
