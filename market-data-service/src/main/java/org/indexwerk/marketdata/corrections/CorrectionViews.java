package org.indexwerk.marketdata.corrections;

import java.time.Instant;
import org.indexwerk.contracts.corrections.CorrectionView;
import org.indexwerk.contracts.preview.Preview;

/** The views of a correction that come from a request, and not from the log. */
final class CorrectionViews {

    private CorrectionViews() {}

    /** One that is only previewed. */
    static CorrectionView unrecorded(Submission submission, Instant now, Preview preview) {
        Drafting.Result drafted = submission.drafted();
        return new CorrectionView(
                        null,
                        drafted.draft().isEmpty() ? CorrectionView.UNCHANGED : "previewed",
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
}
