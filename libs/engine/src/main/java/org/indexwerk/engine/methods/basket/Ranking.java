package org.indexwerk.engine.methods.basket;

import static org.indexwerk.engine.InvalidValueException.require;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.IntPredicate;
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
    record Outcome(Candidate.Verdict verdict, String reason) {
        boolean isChosen() {
            return verdict == Candidate.Verdict.SELECTED;
        }
    }

    private static final Outcome SELECTED = new Outcome(Candidate.Verdict.SELECTED, "selected");
    private static final Outcome KEPT = new Outcome(Candidate.Verdict.SELECTED, "selected: kept by the buffer");
    private static final Outcome DISPLACED =
            new Outcome(Candidate.Verdict.BUFFER, "the buffer keeps a member of a lower rank in its place");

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
    List<Outcome> choose(
            List<String> ranked, int count, Supplier<Set<String>> members, BinaryOperator<String> groupOf) {
        Outcome tooLow = new Outcome(Candidate.Verdict.RANK, "not among the " + count + " " + superlative());
        List<Outcome> outcomes = new ArrayList<>(Collections.nCopies(ranked.size(), tooLow));
        Map<String, Integer> sizes = new HashMap<>();
        int chosen = 0;
        int lastChosen = -1;
        for (PrimitiveIterator.OfInt turns = turns(ranked, members).iterator(); chosen < count && turns.hasNext(); ) {
            int position = turns.nextInt();
            outcomes.set(position, maxPerGroup.isEmpty() ? SELECTED : admit(ranked.get(position), sizes, groupOf));
            if (outcomes.get(position).isChosen()) {
                lastChosen = Math.max(lastChosen, position);
                chosen++;
            }
        }
        boolean hasDisplaced = false;
        for (int position = 0; position <= lastChosen; position++) {
            if (outcomes.get(position).verdict() == Candidate.Verdict.RANK) {
                hasDisplaced = true;
                outcomes.set(position, DISPLACED);
            } else if (hasDisplaced && outcomes.get(position).isChosen()) {
                outcomes.set(position, KEPT);
            }
        }
        return outcomes;
    }

    /** The positions in the order in which they are offered a place. */
    private IntStream turns(List<String> ranked, Supplier<Set<String>> members) {
        Buffer ranks = buffer;
        if (ranks == null) {
            return IntStream.range(0, ranked.size());
        }
        Set<String> before = members.get();
        IntPredicate comesFirst = position ->
                position < ranks.enter() || (position < ranks.stay() && before.contains(ranked.get(position)));
        return IntStream.concat(
                IntStream.range(0, ranked.size()).filter(comesFirst),
                IntStream.range(0, ranked.size()).filter(comesFirst.negate()));
    }

    /** Counts the stock in its groups, unless one of them is full. */
    private Outcome admit(String id, Map<String, Integer> sizes, BinaryOperator<String> groupOf) {
        List<String> groups = new ArrayList<>();
        for (Map.Entry<String, Integer> limit : maxPerGroup.entrySet()) {
            String group = limit.getKey() + " " + groupOf.apply(limit.getKey(), id);
            if (sizes.getOrDefault(group, 0) >= limit.getValue()) {
                return new Outcome(Candidate.Verdict.GROUP_FULL, "its " + group + " is full");
            }
            groups.add(group);
        }
        groups.forEach(group -> sizes.merge(group, 1, Integer::sum));
        return SELECTED;
    }

    /** As in "the 20 largest". */
    public String superlative() {
        return by.equals(Measure.MARKET_CAP) && !lowestFirst
                ? "largest"
                : "with the " + (lowestFirst ? "lowest " : "highest ") + by.words();
    }
}
