package org.indexwerk.engine.methods.basket;

import static org.indexwerk.engine.InvalidValueException.require;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.indexwerk.engine.review.Candidate;
import org.jspecify.annotations.Nullable;

/**
 * How those who have passed the tests are put in order, and who of them is taken.
 *
 * @param maxPerGroup by {@code sector}, {@code country}, {@code currency} or the name of a field
 */
public record Ranking(
        Measure by, boolean lowestFirst, @Nullable Buffer buffer, Map<String, Integer> maxPerGroup) {
    public static final Ranking LARGEST = new Ranking(Measure.MARKET_CAP, false, null, Map.of());

    /** A stock comes in at rank {@code enter}, and a member stays down to rank {@code stay}. */
    public record Buffer(int enter, int stay) {}

    /** What became of a ranked stock, and why. */
    record Outcome(Candidate.Verdict verdict, String reason) {}

    public Ranking {
        maxPerGroup = Collections.unmodifiableMap(new TreeMap<>(maxPerGroup));
        require(
                maxPerGroup.values().stream().allMatch(most -> most >= 1),
                "basket.selection.maxPerGroup",
                "A group must have room for at least one member.");
    }

    /**
     * The outcome of each of {@code ranked}, which are ids with the best first.
     *
     * @param members those that the review before chose
     * @param groupOf gives a stock's group, from the name of the grouping and its id
     */
    Map<String, Outcome> choose(
            List<String> ranked, int count, Supplier<Set<String>> members, BinaryOperator<String> groupOf) {
        Map<String, Outcome> outcomes = new HashMap<>();
        Map<String, Integer> sizes = new HashMap<>();
        int chosen = 0;
        int lastTaken = -1;
        for (int position : turns(ranked, members)) {
            if (chosen == count) {
                break;
            }
            String id = ranked.get(position);
            List<String> groups = maxPerGroup.keySet().stream()
                    .map(name -> name + " " + groupOf.apply(name, id))
                    .toList();
            Optional<String> full = groups.stream()
                    .filter(group -> sizes.getOrDefault(group, 0)
                            >= maxPerGroup.getOrDefault(group.substring(0, group.indexOf(' ')), 0))
                    .findFirst();
            if (full.isPresent()) {
                outcomes.put(id, new Outcome(Candidate.Verdict.GROUP_FULL, "its " + full.get() + " is full"));
            } else {
                groups.forEach(group -> sizes.merge(group, 1, Integer::sum));
                outcomes.put(id, new Outcome(Candidate.Verdict.SELECTED, "selected"));
                lastTaken = Math.max(lastTaken, position);
                chosen++;
            }
        }
        explainTheRest(ranked, count, lastTaken, outcomes);
        return outcomes;
    }

    /** The positions in the order in which they are offered a place. */
    private Set<Integer> turns(List<String> ranked, Supplier<Set<String>> members) {
        Set<Integer> turns = new LinkedHashSet<>();
        if (buffer != null) {
            Set<String> before = members.get();
            IntStream.range(0, Math.min(buffer.stay(), ranked.size()))
                    .filter(position -> position < buffer.enter() || before.contains(ranked.get(position)))
                    .forEach(turns::add);
        }
        IntStream.range(0, ranked.size()).forEach(turns::add);
        return turns;
    }

    private void explainTheRest(List<String> ranked, int count, int lastTaken, Map<String, Outcome> outcomes) {
        boolean displaced = false;
        for (int position = 0; position < ranked.size(); position++) {
            String id = ranked.get(position);
            Outcome outcome = outcomes.get(id);
            if (outcome == null && position < lastTaken) {
                displaced = true;
                outcomes.put(
                        id,
                        new Outcome(
                                Candidate.Verdict.BUFFER, "the buffer keeps a member of a lower rank in its place"));
            } else if (outcome == null) {
                outcomes.put(id, new Outcome(Candidate.Verdict.RANK, "not among the " + count + " " + superlative()));
            } else if (displaced && outcome.verdict() == Candidate.Verdict.SELECTED) {
                outcomes.put(id, new Outcome(Candidate.Verdict.SELECTED, "selected: kept by the buffer"));
            }
        }
    }

    /** As in "the 20 largest". */
    public String superlative() {
        return by.equals(Measure.MARKET_CAP) && !lowestFirst
                ? "largest"
                : "with the " + (lowestFirst ? "lowest " : "highest ") + by.words();
    }
}
