package org.indexwerk.engine.facts;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.jspecify.annotations.Nullable;

/** One series of closes, interest rates or FX rates as two sources give it, and which value counts on each date. */
public final class TwoSources {
    /** A second source that has given nothing for longer is no longer counted on. */
    private static final int SILENT_DAYS = 14;

    private final Facts facts;
    private final SeriesKind kind;
    private final String id;
    private final String secondId;
    private final Series first;
    private final Series second;
    private final List<CheckRule> ownRules;
    private final List<CheckRule> commonRules;
    private final CheckRule usual;
    private final Map<LocalDate, Confirmation.Pick> picks = new HashMap<>();
    private volatile @Nullable Series used;

    /** What the two come to on one date. */
    public enum Outcome {
        /** There is nothing to compare, and nobody counted on it. */
        NOT_COMPARED,
        /** The second source was counted on, and has no value. */
        UNCHECKED,
        AGREED,
        /** They differ, and nobody has picked one. */
        DISPUTED,
        FIRST_PICKED,
        SECOND_PICKED,
        /** The first source has no value, and the rule takes the second's. */
        FALLBACK;

        public boolean takesSecond() {
            return this == SECOND_PICKED || this == FALLBACK;
        }
    }

    /** {@code secondId} is {@code id}, or the inverse of that pair. */
    TwoSources(Facts facts, SeriesKind kind, String id, String secondId) {
        this.facts = facts;
        this.kind = kind;
        this.id = id;
        this.secondId = secondId;
        first = facts.series(kind, id);
        Series given = facts.series(kind.second().orElseThrow(), secondId);
        second = secondId.equals(id) ? given : inverted(given);
        ownRules = facts.secondSources().ownRules(kind, id);
        commonRules = facts.secondSources().commonRules(kind);
        usual = CheckRule.usual(kind);
        for (String name : SecondSources.namesOf(kind, id)) {
            for (Confirmation row : facts.confirmations().getOrDefault(name, List.of())) {
                Optional.ofNullable(row.pick()).ifPresent(pick -> picks.putIfAbsent(row.date(), pick));
            }
        }
    }

    private static Series inverted(Series rates) {
        int[] days = new int[rates.size()];
        double[] values = new double[rates.size()];
        Arrays.setAll(days, rates::epochDayAt);
        Arrays.setAll(values, i -> 1 / rates.valueAt(i));
        return Series.wrap(days, values);
    }

    public Series first() {
        return first;
    }

    /** An FX rate is quoted as the first source quotes it. */
    public Series second() {
        return second;
    }

    /** It must have one. */
    public double firstOn(LocalDate date) {
        return first.valueAt(first.find(date));
    }

    /** It must have one. */
    public double secondOn(LocalDate date) {
        return second.valueAt(second.find(date));
    }

    public FactRef firstRef(LocalDate date) {
        return kind.ref(id, date);
    }

    public FactRef secondRef(LocalDate date) {
        return kind.second().orElseThrow().ref(secondId, date);
    }

    /** The stated rule of that date, or else the usual one. */
    public CheckRule ruleOn(LocalDate date) {
        return Objects.requireNonNullElse(SecondSources.ruleOn(ownRules, commonRules, date), usual);
    }

    public Outcome on(LocalDate date) {
        int one = first.find(date);
        int other = second.find(date);
        if (one < 0) {
            return other >= 0 && fallsBackOn(date) ? Outcome.FALLBACK : Outcome.NOT_COMPARED;
        }
        if (other < 0) {
            return isCountedOn(date) ? Outcome.UNCHECKED : Outcome.NOT_COMPARED;
        }
        Confirmation.Pick pick = picks.get(date);
        if (pick != null) {
            return pick == Confirmation.Pick.FIRST ? Outcome.FIRST_PICKED : Outcome.SECOND_PICKED;
        }
        if (ruleOn(date).tolerates(first.valueAt(one), second.valueAt(other))) {
            return Outcome.AGREED;
        }
        return isCheckedOn(date) ? Outcome.DISPUTED : Outcome.NOT_COMPARED;
    }

    /** Whether they agree on that date, and on that value: the committee may have set another. */
    boolean agreeOn(LocalDate date, double value) {
        return on(date) == Outcome.AGREED && firstOn(date) == value;
    }

    /** Checks begin with the first rule for all instruments, so that a long history need not be settled first. */
    private boolean isCheckedOn(LocalDate date) {
        return commonRules.isEmpty() || SecondSources.ruleOn(ownRules, commonRules, date) != null;
    }

    private boolean isCountedOn(LocalDate date) {
        int before = second.floor(date);
        return before >= 0
                && date.toEpochDay() - second.epochDayAt(before) <= SILENT_DAYS
                && isCheckedOn(date)
                && ruleOn(date).waits();
    }

    /** Some sources repeat a close on holidays, and a series that only the second has could change an FX route. */
    private boolean fallsBackOn(LocalDate date) {
        if (first.floor(date) < 0 || !ruleOn(date).fallsBack()) {
            return false;
        }
        String exchange = kind == SeriesKind.CLOSES ? facts.instrument(id, date).exchange() : null;
        return Optional.ofNullable(exchange)
                .flatMap(facts.calendars()::find)
                .orElse(TradingCalendar.WEEKDAYS)
                .isOpen(date);
    }

    /** The first source's values, with those of the second that a person or the rule has taken. */
    public Series used() {
        Series values = used;
        if (values == null) {
            boolean mayTakeSecond = picks.containsValue(Confirmation.Pick.SECOND)
                    || Stream.concat(ownRules.stream(), commonRules.stream()).anyMatch(CheckRule::fallsBack);
            values = mayTakeSecond ? merged() : first;
            used = values;
        }
        return values;
    }

    private Series merged() {
        int[] days = new int[first.size() + second.size()];
        double[] values = new double[days.length];
        int size = 0;
        int one = 0;
        boolean tookAny = false;
        for (int other = 0; other <= second.size(); other++) {
            int day = other < second.size() ? second.epochDayAt(other) : Integer.MAX_VALUE;
            for (; one < first.size() && first.epochDayAt(one) < day; one++) {
                days[size] = first.epochDayAt(one);
                values[size++] = first.valueAt(one);
            }
            boolean both = one < first.size() && first.epochDayAt(one) == day;
            if (other < second.size()
                    && (both
                            ? picks.get(second.dateAt(other)) == Confirmation.Pick.SECOND
                            : fallsBackOn(second.dateAt(other)))) {
                days[size] = day;
                values[size++] = second.valueAt(other);
                one += both ? 1 : 0;
                tookAny = true;
            }
        }
        return tookAny ? Series.wrap(Arrays.copyOf(days, size), Arrays.copyOf(values, size)) : first;
    }
}
