package org.indexwerk.engine.statistics;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.fx.MinorUnits;
import org.indexwerk.engine.levels.Gain;
import org.indexwerk.engine.levels.Gain.Source;
import org.jspecify.annotations.Nullable;

/**
 * What each part of an index gave over a period. Days are linked in index points: a member that adds 10 points on a
 * level of 100, and later takes 4 of 200, has given 6% of the first level. So the parts sum to the return.
 */
public final class Attribution {

    private final double totalReturn;
    private final Map<String, Double> members;
    private final Map<Source, Double> others;

    /** By what members are summed. */
    public enum Grouping {
        MEMBER,
        SECTOR,
        COUNTRY,
        CURRENCY;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }

        private @Nullable String of(Instrument member) {
            return switch (this) {
                case MEMBER -> member.id();
                case SECTOR -> member.sector();
                case COUNTRY -> member.country();
                case CURRENCY -> member.currency() == null ? null : MinorUnits.major(member.currency());
            };
        }
    }

    /**
     * One line of an attribution.
     *
     * @param name of a member or its group. It is empty for members of no known group, and for every other source.
     * @param fraction of the period's first level
     */
    public record Part(Source source, String name, double fraction) {}

    private Attribution(double totalReturn, Map<String, Double> members, Map<Source, Double> others) {
        this.totalReturn = totalReturn;
        this.members = members;
        this.others = others;
    }

    public double totalReturn() {
        return totalReturn;
    }

    public boolean hasMembers() {
        return !members.isEmpty();
    }

    /** The ids of all that were held in the period. */
    public Set<String> members() {
        return Collections.unmodifiableSet(members.keySet());
    }

    /** The parts {@linkplain #by by} every grouping. */
    public Map<Grouping, List<Part>> byEach(Function<String, Instrument> instruments) {
        Map<Grouping, List<Part>> parts = new EnumMap<>(Grouping.class);
        for (Grouping grouping : Grouping.values()) {
            parts.put(grouping, by(grouping, instruments));
        }
        return parts;
    }

    /** The groups of members, the best first, then the other sources, and last the rounding. */
    public List<Part> by(Grouping grouping, Function<String, Instrument> instruments) {
        Map<String, Double> groups = new TreeMap<>();
        members.forEach((id, fraction) -> groups.merge(
                Objects.requireNonNullElse(grouping.of(instruments.apply(id)), ""), fraction, Double::sum));
        List<Part> parts = new ArrayList<>();
        groups.forEach((name, fraction) -> parts.add(new Part(Source.MEMBER, name, fraction)));
        parts.sort(Comparator.comparingDouble(part -> -part.fraction()));
        others.forEach((source, fraction) -> parts.add(new Part(source, "", fraction)));
        double explained = parts.stream().mapToDouble(Part::fraction).sum();
        parts.add(new Part(Source.ROUNDING, "", totalReturn - explained));
        return parts;
    }

    /** Sums the gains of a period's days. */
    public static final class Builder {

        private final Series levels;
        private final Map<String, Double> members = new HashMap<>();
        private final Map<Source, Double> others = new EnumMap<>(Source.class);

        /** {@code levels} are those of the period, on one scale, from a first one above zero. */
        public Builder(Series levels) {
            if (levels.isEmpty() || levels.valueAt(0) <= 0) {
                throw new IllegalArgumentException("An attribution needs a level above zero to start from.");
            }
            this.levels = levels;
        }

        /** The gains up to the close of {@code day}. Those of a day outside the period are left out. */
        public void add(LocalDate day, List<Gain> gains) {
            int position = levels.find(day);
            if (position < 1) {
                return;
            }
            double height = levels.valueAt(position - 1) / levels.valueAt(0);
            for (Gain gain : gains) {
                if (gain.source() == Source.MEMBER) {
                    members.merge(gain.instrument(), gain.fraction() * height, Double::sum);
                } else if (gain.source() != Source.ROUNDING) {
                    others.merge(gain.source(), gain.fraction() * height, Double::sum);
                }
            }
        }

        public Attribution build() {
            return new Attribution(
                    levels.valueAt(levels.size() - 1) / levels.valueAt(0) - 1,
                    new TreeMap<>(members),
                    new EnumMap<>(others));
        }
    }
}
