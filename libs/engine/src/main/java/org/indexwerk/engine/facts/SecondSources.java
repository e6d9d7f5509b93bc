package org.indexwerk.engine.facts;

import java.time.LocalDate;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The rules by which second sources check one set of {@link Facts}. It remembers each series that it has put together,
 * so that a new batch of facts costs nothing for the series that nobody asks for.
 */
public final class SecondSources {
    private final List<CheckRule> rules;
    private final Map<Key, List<CheckRule>> rulesByKey;
    private final Map<Key, TwoSources> series = new ConcurrentHashMap<>();

    private record Key(SeriesKind kind, String id) {}

    public SecondSources(Collection<CheckRule> rules) {
        this.rules = rules.stream().sorted(CheckRule.ORDER).toList();
        rulesByKey = this.rules.stream().collect(Collectors.groupingBy(rule -> new Key(rule.of(), rule.subject())));
    }

    /** The same rules, for other facts. */
    SecondSources(SecondSources other) {
        rules = other.rules;
        rulesByKey = other.rulesByKey;
    }

    List<CheckRule> rules() {
        return rules;
    }

    Optional<TwoSources> of(Facts facts, SeriesKind kind, String id) {
        Map<String, Series> seconds = kind.second().map(facts::series).orElse(Map.of());
        if (seconds.isEmpty()) {
            return Optional.empty();
        }
        for (String name : namesOf(kind, id)) {
            if (seconds.containsKey(name) && facts.series(kind).containsKey(id)) {
                return Optional.of(
                        series.computeIfAbsent(new Key(kind, id), unused -> new TwoSources(facts, kind, id, name)));
            }
        }
        return Optional.empty();
    }

    /**
     * Whether a stated rule has a close wait for a second source that has yet to give its first value. A rule for all
     * instruments does so only until that source gives anything, since it may never cover this one.
     */
    public static boolean awaitsFirstDelivery(Facts facts, SeriesKind kind, String id, LocalDate date) {
        SecondSources all = facts.secondSources();
        CheckRule rule = ruleOn(all.ownRules(kind, id), all.commonRules(kind), date);
        return rule != null
                && rule.waits()
                && (rule.instrument() == null
                        ? facts.series(kind.second().orElseThrow()).isEmpty()
                        : facts.sourcesOf(kind, id).isEmpty());
    }

    /** Whether both sources have both ends of a step. */
    public static boolean agreeOnStep(Facts facts, SeriesKind kind, String id, Series values, int earlier, int later) {
        return facts.sourcesOf(kind, id)
                .filter(sources -> sources.agreeOn(values.dateAt(earlier), values.valueAt(earlier))
                        && sources.agreeOn(values.dateAt(later), values.valueAt(later)))
                .isPresent();
    }

    /** A pair may be named either way round. */
    public static List<String> namesOf(SeriesKind kind, String id) {
        return kind.subject() == SeriesKind.Subject.PAIR ? List.of(id, SeriesKind.inverseOf(id)) : List.of(id);
    }

    /** The oldest first. */
    List<CheckRule> ownRules(SeriesKind kind, String id) {
        return namesOf(kind, id).stream()
                .flatMap(name -> rulesByKey.getOrDefault(new Key(kind, name), List.of()).stream())
                .sorted(Comparator.comparing(CheckRule::validFrom, Comparator.nullsFirst(Comparator.naturalOrder())))
                .toList();
    }

    List<CheckRule> commonRules(SeriesKind kind) {
        return rulesByKey.getOrDefault(new Key(kind, CheckRule.ALL), List.of());
    }

    static @Nullable CheckRule ruleOn(List<CheckRule> own, List<CheckRule> common, LocalDate date) {
        CheckRule rule = newestOn(own, date);
        return rule != null ? rule : newestOn(common, date);
    }

    private static @Nullable CheckRule newestOn(List<CheckRule> oldestFirst, LocalDate date) {
        for (int i = oldestFirst.size() - 1; i >= 0; i--) {
            if (oldestFirst.get(i).hasBegunOn(date)) {
                return oldestFirst.get(i);
            }
        }
        return null;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SecondSources that && rules.equals(that.rules);
    }

    @Override
    public int hashCode() {
        return rules.hashCode();
    }

    @Override
    public String toString() {
        return rules.toString();
    }
}
