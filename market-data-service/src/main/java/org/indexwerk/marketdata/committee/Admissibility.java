package org.indexwerk.marketdata.committee;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.contracts.preview.Preview;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.run.DecisionChecks;
import org.indexwerk.engine.run.DefinitionChecks;
import org.indexwerk.formats.definitions.SettingChange;
import org.indexwerk.formats.definitions.VersionTexts;
import org.indexwerk.formats.results.BasisPoints;
import org.indexwerk.formats.text.Words;
import org.indexwerk.platform.preview.Previews;

/** Whether a motion can be carried out. It is asked when the motion is made, and again at the deciding vote. */
@ApplicationScoped
class Admissibility {
    private static final int MOST_LISTED = 50;

    private final Committee committee;
    private final Previews previews;

    Admissibility(Committee committee, Previews previews) {
        this.committee = committee;
        this.previews = previews;
    }

    /** What it would do, in sentences. Throws an {@link Obstacle} if it cannot be done. */
    List<String> examine(Motion motion, KnownFacts known, Instant now, String authorization) {
        long batch = known.lastBatch();
        KnownFacts after = checkFit(motion, known, now);
        refuse("It would make an index incalculable", Rehearsals.failures(motion, known, after, now));
        Preview preview = previews.of(motion.asBatch(now), batch, authorization);
        refuse(
                "It would make an index incalculable",
                preview.incalculable().stream()
                        .map(index -> index.id() + ": " + index.failure())
                        .toList());
        List<String> restatements = preview.indices().stream()
                .filter(index -> index.restated() + index.withdrawn() > 0)
                .map(Admissibility::inWords)
                .toList();
        if (!motion.retroactive()) {
            refuse("It would change published closes. Choose a later date, or propose it as retroactive", restatements);
        }
        List<String> effect = new ArrayList<>(changesOfRules(motion, after));
        effect.addAll(restatements.isEmpty() ? List.of("No published close changes.") : shortened(restatements));
        return effect;
    }

    /** The checks that need no calculation. Gives what would then be known. */
    KnownFacts checkFit(Motion motion, KnownFacts known, Instant now) {
        List<String> problems = new ArrayList<>();
        for (Decision decision : motion.taken()) {
            checkAgainstAccepted(decision, known, problems);
            checkDate(
                    decision,
                    LocalDate.ofInstant(now, index(decision, known).hours().zone()),
                    problems);
        }
        motion.revoked().stream()
                .filter(decision -> !known.facts().decisionsOf(decision.index()).contains(decision))
                .forEach(decision -> problems.add(name(decision) + " no longer stands."));
        refuse("It cannot be decided", problems);
        KnownFacts after = known.after(motion.asBatch(now));
        problems.addAll(faults(after));
        problems.removeAll(faults(known));
        refuse("It does not fit the indices", problems);
        return after;
    }

    private static void checkAgainstAccepted(Decision decision, KnownFacts known, List<String> problems) {
        boolean makesVersion = decision.type() == Decision.Type.AMEND || decision.type() == Decision.Type.REPLACE;
        for (Decision accepted : known.facts().decisionsOf(decision.index())) {
            if (accepted.ref().equals(decision.ref())) {
                problems.add(name(decision) + " has been taken already. To change it, revoke it first.");
            } else if (makesVersion
                    && accepted.type() == Decision.Type.AMEND
                    && accepted.effective().isAfter(decision.effective())) {
                problems.add(name(accepted) + " has a whole definition, and would undo this. Revoke it first.");
            }
        }
    }

    private void checkDate(Decision decision, LocalDate today, List<String> problems) {
        LocalDate earliestEnd = today.plusDays(committee.noticeDays());
        if (decision.type() == Decision.Type.PRICE && decision.effective().isAfter(today)) {
            problems.add(name(decision) + " sets a close that is still to come. Wait for that day.");
        } else if (decision.type() == Decision.Type.TERMINATE
                && committee.noticeDays() > 0
                && decision.effective().isBefore(earliestEnd)) {
            problems.add("A termination needs " + committee.noticeDays() + " days' notice, so " + decision.index()
                    + " can end on " + earliestEnd + " at the earliest. To stop it sooner, suspend it as well.");
        }
    }

    private static List<String> faults(KnownFacts known) {
        List<String> faults = new ArrayList<>();
        DefinitionChecks.problems(known.definitions().values(), known.facts())
                .forEach(problem -> faults.add(problem.index() + ": " + problem.message()));
        DecisionChecks.problems(known.definitions().values(), known.facts())
                .forEach(problem -> faults.add(problem.message()));
        return faults;
    }

    /** An amendment is a whole definition, so voters are told which settings it changes, and from what. */
    private static List<String> changesOfRules(Motion motion, KnownFacts after) {
        List<String> changes = new ArrayList<>();
        for (Decision decision : motion.taken()) {
            if (decision.terms() instanceof Decision.Amendment amendment) {
                Timeline timeline = Timeline.of(index(decision, after), after.facts());
                String before = VersionTexts.of(
                                timeline, Objects.requireNonNull(after.texts().get(decision.index())))
                        .get(timeline.versionOn(decision.effective().minusDays(1))
                                        .number()
                                - 1);
                List<SettingChange> settings = SettingChange.between(before, amendment.text());
                String subject = decision.index() + ", from " + decision.effective() + ": ";
                settings.forEach(setting -> changes.add(subject + Words.printable(setting.words()) + "."));
                if (settings.isEmpty()) {
                    changes.add(subject + "no setting changes.");
                }
            }
        }
        return changes;
    }

    private static String inWords(Preview.Index index) {
        return index.id() + ": from " + index.first() + " to " + index.last() + ", " + index.restated()
                + " closes restated"
                + (index.largestBasisPoints() == 0
                        ? ""
                        : " by up to " + BasisPoints.size(index.largestBasisPoints()) + " basis points")
                + (index.withdrawn() == 0 ? "" : " and " + index.withdrawn() + " withdrawn") + ".";
    }

    private static IndexDefinition index(Decision decision, KnownFacts known) {
        return Objects.requireNonNull(known.definitions().get(decision.index()));
    }

    private static String name(Decision decision) {
        return "The decision '" + decision.key() + "' on " + decision.index() + " for " + decision.effective();
    }

    private static List<String> shortened(List<String> all) {
        List<String> some = new ArrayList<>(all.subList(0, Math.min(all.size(), MOST_LISTED)));
        if (all.size() > MOST_LISTED) {
            some.add("And " + (all.size() - MOST_LISTED) + " more.");
        }
        return some;
    }

    private static void refuse(String why, List<String> problems) {
        if (!problems.isEmpty()) {
            throw new Obstacle(why, shortened(problems));
        }
    }
}
