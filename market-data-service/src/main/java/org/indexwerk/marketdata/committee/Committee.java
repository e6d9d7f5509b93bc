package org.indexwerk.marketdata.committee;

import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.Vote;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.security.People;
import org.indexwerk.platform.security.Roles;

/** Who votes, and by which rule. Neither is the proposer's to choose. */
@Singleton
class Committee {
    private final List<String> members;
    private final People people;
    private final int noticeDays;

    Committee(
            @ConfigProperty(name = "indexwerk.committee.members") Optional<List<String>> members,
            @ConfigProperty(name = "indexwerk.committee.notice-days") int noticeDays,
            People people) {
        this.people = people;
        this.members =
                members.orElse(List.of()).stream().map(String::strip).distinct().toList();
        this.noticeDays = noticeDays;
    }

    /** Those in the setting, or else, as under {@code up}, the listed people with the role. */
    List<String> members() {
        return members.isEmpty() ? people.listedWithRole(Roles.COMMITTEE) : members;
    }

    int noticeDays() {
        return noticeDays;
    }

    List<String> voters() {
        List<String> voters = members();
        if (voters.isEmpty()) {
            throw new Refusal(
                    409,
                    "The committee has no members. Name them in the setting indexwerk.committee.members, or under 'up'"
                            + " with 'indexwerk user add NAME --role committee'.");
        }
        return voters;
    }

    /** A majority will do only if each index says so both today and on the effective date, before the motion. */
    static Vote ruleFor(Motion motion, KnownFacts known, LocalDate today) {
        for (Decision decision : motion.decisions()) {
            Timeline timeline =
                    Timeline.of(Objects.requireNonNull(known.definitions().get(decision.index())), known.facts());
            for (LocalDate date : List.of(today, decision.effective().minusDays(1), decision.effective())) {
                if (timeline.on(date).committee() == Vote.UNANIMOUS) {
                    return Vote.UNANIMOUS;
                }
            }
        }
        return Vote.MAJORITY;
    }
}
