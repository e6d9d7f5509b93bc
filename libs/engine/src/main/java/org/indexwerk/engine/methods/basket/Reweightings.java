package org.indexwerk.engine.methods.basket;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.indexwerk.engine.actions.Adjustment;
import org.indexwerk.engine.definition.Inputs;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.levels.Reweighting;
import org.indexwerk.engine.levels.Reweighting.Step;
import org.indexwerk.engine.parts.Listing;
import org.indexwerk.engine.review.Candidate;
import org.indexwerk.engine.review.Review;
import org.jspecify.annotations.Nullable;

/** Says who joined and who left a basket at one close, and why. */
final class Reweightings {
    private final Members members;
    private final LocalDate day;
    private final Map<String, Candidate> candidates = new HashMap<>();

    /** {@code review} is the selection that took effect, if there was one. */
    Reweightings(Members members, @Nullable Review review, LocalDate day) {
        this.members = members;
        this.day = day;
        if (review != null) {
            review.candidates().forEach(candidate -> candidates.put(candidate.instrument(), candidate));
        }
    }

    /** Both lists are at the prices of that close. */
    List<Reweighting> between(List<Holding> before, List<Holding> after) {
        Set<String> held = ids(before);
        Set<String> kept = ids(after);
        List<Reweighting> all = new ArrayList<>();
        for (Holding old : before) {
            String id = old.instrument();
            all.add(
                    kept.contains(id)
                            ? new Reweighting(id, Step.STAYS, old.price(), old.weight(), "")
                            : new Reweighting(id, Step.LEAVES, old.price(), old.weight(), whyOut(id)));
        }
        for (Holding fresh : after) {
            String id = fresh.instrument();
            if (!held.contains(id)) {
                all.add(new Reweighting(id, Step.JOINS, fresh.price(), 0, verdictOr(id, "It is in the new weights.")));
            }
        }
        return all;
    }

    private String whyOut(String id) {
        Listing listing = id.equals(Inputs.CASH) ? null : members.listing(id);
        Adjustment bar = listing != null && listing.isBarredOn(day) ? listing.bar : null;
        if (bar != null) {
            return "After " + bar.title() + ".";
        }
        return verdictOr(id, candidates.isEmpty() ? "It is not in the new weights." : "It was no candidate.");
    }

    private String verdictOr(String id, String otherwise) {
        Candidate candidate = candidates.get(id);
        if (candidate == null) {
            return otherwise;
        }
        return (candidate.rank() == null ? "In the selection: " : "Rank " + candidate.rank() + ": ")
                + candidate.reason() + ".";
    }

    private static Set<String> ids(List<Holding> holdings) {
        return holdings.stream().map(Holding::instrument).collect(Collectors.toSet());
    }
}
