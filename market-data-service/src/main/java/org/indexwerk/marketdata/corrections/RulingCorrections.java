package org.indexwerk.marketdata.corrections;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.function.LongConsumer;
import org.indexwerk.contracts.corrections.CorrectionView;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.engine.actions.LifeCycle;
import org.indexwerk.marketdata.journal.Amendments;
import org.indexwerk.marketdata.journal.Offer;
import org.indexwerk.marketdata.journal.Sender;
import org.indexwerk.marketdata.ticks.TickArchive;
import org.jspecify.annotations.Nullable;

/** Turns a ruling on a corporate action into a correction, with the preview and the second person of any other. */
@ApplicationScoped
public class RulingCorrections {
    private final Corrections corrections;
    private final TickArchive archive;

    RulingCorrections(Corrections corrections, TickArchive archive) {
        this.corrections = corrections;
        this.archive = archive;
    }

    /** Call it under the journal's lock, with the facts on which the change was worked out. */
    public Drafted draft(
            LifeCycle.Change change, KnownFacts known, Sender sender, Grounds grounds, String authorization) {
        Offer ruled = Offer.of(FactSet.EMPTY.withActions(change.actions(), change.notifications()));
        Drafting drafting = new Drafting(new Amendments.Correcting(ruled, change.replaced()), known, archive);
        return new Drafted(
                corrections, new Submission(sender, grounds, drafting.draft(List.of(), null), authorization));
    }

    /** A ruling in the form of a correction, of which nothing is on record yet. */
    public static final class Drafted {
        private final Corrections corrections;
        private final Submission submission;

        private Drafted(Corrections corrections, Submission submission) {
            this.corrections = corrections;
            this.submission = submission;
        }

        public CorrectionView preview() {
            return corrections.preview(submission);
        }

        /** As {@link Corrections#propose}. */
        public CorrectionView propose(boolean asksApproval, @Nullable String seen, LongConsumer alongside) {
            return corrections.propose(submission, asksApproval, seen, alongside);
        }
    }
}
