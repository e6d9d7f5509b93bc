package org.indexwerk.contracts.committee;

import java.time.LocalDate;
import org.indexwerk.engine.decisions.DecisionWording;
import org.indexwerk.engine.facts.Decision;
import org.jspecify.annotations.Nullable;

/** A decision in words. */
public record DecisionReply(
        String index,
        String type,
        LocalDate effective,
        @Nullable String instrument,
        String title,
        String text) {
    public static DecisionReply of(Decision decision) {
        return new DecisionReply(
                decision.index(),
                decision.type().label(),
                decision.effective(),
                decision.terms().subject(),
                DecisionWording.title(decision),
                DecisionWording.text(decision));
    }
}
