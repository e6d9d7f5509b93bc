package org.indexwerk.marketdata.journal;

import io.quarkus.security.identity.SecurityIdentity;
import java.util.Set;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.security.Roles;

/** Who hands facts in, and what they call the source. */
public record Sender(String source, String submitter, boolean mayDefine, boolean maySendData) {
    private static final int LONGEST_SOURCE = 200;

    public Sender {
        if (source.isBlank()
                || source.length() > LONGEST_SOURCE
                || source.chars().anyMatch(Character::isISOControl)) {
            throw new Refusal(400, "The source must have 1 to " + LONGEST_SOURCE + " printable characters.");
        }
    }

    public static Sender of(SecurityIdentity caller, String source) {
        boolean operator = caller.hasRole(Roles.OPERATOR);
        return new Sender(
                source,
                caller.getPrincipal().getName(),
                operator || caller.hasRole(Roles.COMMITTEE),
                operator || caller.hasRole(Roles.FEED));
    }

    /** Repeating what is accepted needs no role, so a feed may send a whole book whose definitions are known. */
    public void checkMayAdd(FactSet added) {
        if (!mayDefine && !added.definitions().isEmpty()) {
            throw new Refusal(403, "A new index needs the role committee or operator. Nothing was accepted.");
        }
        if (!mayDefine && !added.confirmations().isEmpty()) {
            throw new Refusal(403, "A confirmation needs the role committee or operator. Nothing was accepted.");
        }
        if (!mayDefine && !added.checks().isEmpty()) {
            throw new Refusal(
                    403, "A rule for a second source needs the role committee or operator. Nothing was accepted.");
        }
        if (!maySendData
                && !Set.of(Counts.DEFINITIONS, Counts.DECISIONS, Counts.CONFIRMATIONS, Counts.CHECKS)
                        .containsAll(Counts.of(added).keySet())) {
            throw new Refusal(403, "Market data needs the role feed or operator. Nothing was accepted.");
        }
    }
}
