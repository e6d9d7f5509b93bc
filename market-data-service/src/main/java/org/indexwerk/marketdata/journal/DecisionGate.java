package org.indexwerk.marketdata.journal;

import jakarta.enterprise.context.ApplicationScoped;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.engine.decisions.DecisionWording;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.records.Acts;

/** Keeps a book from taking the place of a vote, and records each decision however it came. */
@ApplicationScoped
class DecisionGate {
    private final boolean openToBooks;
    private final Acts acts;

    DecisionGate(@ConfigProperty(name = "indexwerk.committee.decisions-in-books") boolean openToBooks, Acts acts) {
        this.openToBooks = openToBooks;
        this.acts = acts;
    }

    /** A new index may bring its past with it: whoever defines it has the say over all its levels anyway. */
    void checkMayLoad(Sender sender, FactSet added, KnownFacts known) {
        for (Decision decision : added.decisions()) {
            if (!sender.mayDefine()) {
                throw new Refusal(403, "A new decision needs the role committee or operator. Nothing was accepted.");
            }
            if (!openToBooks && known.definitions().containsKey(decision.index())) {
                throw new Refusal(
                        403,
                        "The book has a new decision on " + decision.index() + ": " + DecisionWording.terms(decision)
                                + " That needs the committee's vote. Propose it, or leave it out. Nothing was accepted.");
            }
        }
    }

    void record(long number, FactBatch batch) {
        String whence = " It came with batch " + number + ", from " + batch.source() + ".";
        for (Decision decision : batch.facts().decisions()) {
            acts.record(
                    batch.submitter(),
                    "decision." + decision.type().label(),
                    decision.index(),
                    decision.reason(),
                    DecisionWording.terms(decision) + whence);
        }
        for (Decision decision : batch.revoked()) {
            acts.record(
                    batch.submitter(),
                    "decision.revoke",
                    decision.index(),
                    null,
                    "No longer holds: " + DecisionWording.terms(decision) + whence);
        }
    }
}
