package org.indexwerk.engine.facts;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.calendar.Calendars;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.jspecify.annotations.Nullable;

/**
 * All that levels are calculated from. Whoever builds it has settled duplicates and conflicts.
 *
 * @param instruments each instrument's rows, the oldest first
 * @param series of each kind, by id, as they were given. A level reads {@link #closesOf}, {@link #ratesOf} and {@link #fxOf}.
 * @param ticks by instrument or currency pair
 * @param actions each instrument's, of any status, in the order in which they apply
 * @param notifications each instrument's, in the order in which they came
 * @param withholding the rates of each {@link Withholding#subject() subject}, the oldest first
 * @param disruptions by date
 * @param decisions by index, in the order in which they apply
 * @param confirmations by subject, the oldest first
 */
public record Facts(
        Calendars calendars,
        Map<String, List<Instrument>> instruments,
        Map<SeriesKind, Map<String, Series>> series,
        Map<String, TickSeries> ticks,
        Map<String, List<CorporateAction>> actions,
        Map<String, List<Notification>> notifications,
        Map<String, List<Withholding>> withholding,
        Map<LocalDate, List<Disruption>> disruptions,
        Map<String, List<Decision>> decisions,
        Map<String, List<Confirmation>> confirmations,
        SecondSources secondSources) {

    public Facts {
        // What it remembers holds for one set of facts only.
        secondSources = new SecondSources(secondSources);
    }

    public static Builder builder(Calendars calendars) {
        return new Builder(calendars);
    }

    /** Those that a level reads: the first source's, with any that were taken from the second. Empty if there is none. */
    public Series used(SeriesKind kind, String id) {
        return sourcesOf(kind, id).map(TwoSources::used).orElseGet(() -> series(kind, id));
    }

    public Series closesOf(String instrument) {
        return used(SeriesKind.CLOSES, instrument);
    }

    public Series ratesOf(String id) {
        return used(SeriesKind.RATES, id);
    }

    public Series fxOf(String pair) {
        return used(SeriesKind.FX, pair);
    }

    /** Nothing unless both a first and a second source give that series. */
    public Optional<TwoSources> sourcesOf(SeriesKind kind, String id) {
        return secondSources.of(this, kind, id);
    }

    /** The fact that stands behind a value which a level has read: itself, or the second source's. */
    public FactRef sourceOf(FactRef read) {
        LocalDate date = read.date();
        return date == null
                ? read
                : SeriesKind.of(read.kind())
                        .flatMap(kind -> sourcesOf(kind, read.id()))
                        .filter(sources -> sources.on(date).takesSecond())
                        .map(sources -> sources.secondRef(date))
                        .orElse(read);
    }

    /** Whether there is any value of a second source, or any rule for one. */
    public boolean hasSecondSource() {
        return !checks().isEmpty()
                || Stream.of(SeriesKind.values())
                        .anyMatch(kind -> kind.isSecond() && !series(kind).isEmpty());
    }

    /** By kind, subject and date. */
    public List<CheckRule> checks() {
        return secondSources.rules();
    }

    public Map<String, Series> series(SeriesKind kind) {
        return series.getOrDefault(kind, Map.of());
    }

    /** Empty if there is none. */
    public Series series(SeriesKind kind, String id) {
        return series(kind).getOrDefault(id, Series.EMPTY);
    }

    public Map<String, Series> closes() {
        return series(SeriesKind.CLOSES);
    }

    public Map<String, Series> volumes() {
        return series(SeriesKind.VOLUMES);
    }

    public Map<String, Series> rates() {
        return series(SeriesKind.RATES);
    }

    public Map<String, Series> fx() {
        return series(SeriesKind.FX);
    }

    public Map<String, Series> shares() {
        return series(SeriesKind.SHARES);
    }

    /** The confirmed ones. No other moves an index. */
    public List<CorporateAction> actionsOf(String instrument) {
        List<CorporateAction> all = allActionsOf(instrument);
        for (CorporateAction action : all) {
            if (!action.isConfirmed()) {
                return all.stream().filter(CorporateAction::isConfirmed).toList();
            }
        }
        return all;
    }

    public List<CorporateAction> allActionsOf(String instrument) {
        return actions.getOrDefault(instrument, List.of());
    }

    public List<Notification> notificationsOf(String instrument) {
        return notifications.getOrDefault(instrument, List.of());
    }

    public List<Decision> decisionsOf(String index) {
        return decisions.getOrDefault(index, List.of());
    }

    /** These facts, with other closes for some instruments, which no second source checks. */
    public Facts withCloses(Map<String, Series> others) {
        Map<String, Series> all = new HashMap<>(closes());
        all.putAll(others);
        Map<SeriesKind, Map<String, Series>> kinds = new EnumMap<>(series);
        kinds.put(SeriesKind.CLOSES, Collections.unmodifiableMap(all));
        Map<String, Series> seconds = new HashMap<>(series(SeriesKind.SECOND_CLOSES));
        seconds.keySet().removeAll(others.keySet());
        kinds.put(SeriesKind.SECOND_CLOSES, Collections.unmodifiableMap(seconds));
        return new Facts(
                calendars,
                instruments,
                Collections.unmodifiableMap(kinds),
                ticks,
                actions,
                notifications,
                withholding,
                disruptions,
                decisions,
                confirmations,
                secondSources);
    }

    /** These facts, with other confirmations in place of their own. */
    public Facts withConfirmations(Collection<Confirmation> others) {
        return new Facts(
                calendars,
                instruments,
                series,
                ticks,
                actions,
                notifications,
                withholding,
                disruptions,
                decisions,
                Builder.grouped(List.copyOf(others), Confirmation::subject, Confirmation.ORDER),
                secondSources);
    }

    /** By subject, and then by date. */
    public List<Confirmation> allConfirmations() {
        return new TreeMap<>(confirmations)
                .values().stream().flatMap(List::stream).toList();
    }

    /** What settles a doubt of that kind about the subject's facts of that date. A pair may be named either way round. */
    public Optional<Confirmation> confirmation(String subject, LocalDate date, DoubtKind kind) {
        String inverse =
                fx().containsKey(subject) || series(SeriesKind.FORWARDS).containsKey(subject)
                        ? SeriesKind.inverseOf(subject)
                        : subject;
        return Stream.of(subject, inverse, Confirmation.EVERYTHING)
                .flatMap(name -> confirmations.getOrDefault(name, List.of()).stream())
                .filter(each -> each.covers(date) && each.settles(kind))
                .findFirst();
    }

    /** The instrument's row that is valid on {@code date}, if it was listed by then. */
    public Optional<Instrument> listing(String id, LocalDate date) {
        return validOn(instruments.get(id), Instrument::validFrom, date);
    }

    /** The row valid on {@code date}; before the first row, that one; and without any row, a blank one. */
    public Instrument instrument(String id, LocalDate date) {
        List<Instrument> rows = instruments.get(id);
        if (rows == null) {
            return Instrument.unlisted(id);
        }
        return rows.size() == 1 ? rows.get(0) : listing(id, date).orElse(rows.get(0));
    }

    /** The issuer's own rate, or else its country's. */
    public Optional<Withholding> withholdingOf(Instrument issuer, LocalDate date) {
        Optional<Withholding> own =
                validOn(withholding.get(Withholding.subjectOf(issuer.id())), Withholding::validFrom, date);
        return own.isPresent() || issuer.country() == null
                ? own
                : validOn(withholding.get(issuer.country()), Withholding::validFrom, date);
    }

    /** The calendar of that name, and weekdays for none. */
    public TradingCalendar calendar(@Nullable String name) {
        if (name == null || name.equals(TradingCalendar.WEEKDAYS.name())) {
            return TradingCalendar.WEEKDAYS;
        }
        return calendars
                .find(name)
                .orElseThrow(() -> new CalculationException("There is no calendar named " + name
                        + ". Correct the name, or add calendars/" + name + ".csv."));
    }

    private static <T> Optional<T> validOn(
            @Nullable List<T> rows, Function<T, @Nullable LocalDate> validFrom, LocalDate date) {
        for (int i = rows == null ? -1 : rows.size() - 1; rows != null && i >= 0; i--) {
            LocalDate from = validFrom.apply(rows.get(i));
            if (from == null || !from.isAfter(date)) {
                return Optional.of(rows.get(i));
            }
        }
        return Optional.empty();
    }

    /** Collects facts in any order. A second series of one name replaces the first. */
    public static final class Builder {
        private static final Comparator<LocalDate> OLDEST_FIRST = Comparator.nullsFirst(Comparator.naturalOrder());

        private final Calendars calendars;
        private final List<Instrument> instruments = new ArrayList<>();
        private final Map<SeriesKind, Map<String, Series>> byKind = new EnumMap<>(SeriesKind.class);
        private final Map<String, TickSeries> ticks = new HashMap<>();
        private final List<CorporateAction> actions = new ArrayList<>();
        private final List<Notification> notifications = new ArrayList<>();
        private final List<Withholding> withholding = new ArrayList<>();
        private final List<Disruption> disruptions = new ArrayList<>();
        private final List<Decision> decisions = new ArrayList<>();
        private final List<Confirmation> confirmations = new ArrayList<>();
        private final List<CheckRule> checks = new ArrayList<>();

        private Builder(Calendars calendars) {
            this.calendars = calendars;
        }

        public Builder instrument(Instrument row) {
            instruments.add(row);
            return this;
        }

        public Builder series(SeriesKind kind, String id, Series values) {
            byKind.computeIfAbsent(kind, unused -> new HashMap<>()).put(id, values);
            return this;
        }

        public Builder closes(String instrument, Series series) {
            return series(SeriesKind.CLOSES, instrument, series);
        }

        public Builder volumes(String instrument, Series series) {
            return series(SeriesKind.VOLUMES, instrument, series);
        }

        public Builder rates(String id, Series percent) {
            return series(SeriesKind.RATES, id, percent);
        }

        public Builder fx(String pair, Series series) {
            return series(SeriesKind.FX, pair, series);
        }

        public Builder shares(String instrument, Series series) {
            return series(SeriesKind.SHARES, instrument, series);
        }

        public Builder ticks(String instrument, TickSeries series) {
            ticks.put(instrument, series);
            return this;
        }

        public Builder action(CorporateAction action) {
            actions.add(action);
            return this;
        }

        public Builder withoutActions() {
            actions.clear();
            return this;
        }

        public Builder notification(Notification notification) {
            notifications.add(notification);
            return this;
        }

        public Builder withholding(Withholding rate) {
            withholding.add(rate);
            return this;
        }

        public Builder disruption(Disruption disruption) {
            disruptions.add(disruption);
            return this;
        }

        public Builder decision(Decision decision) {
            decisions.add(decision);
            return this;
        }

        public Builder confirmation(Confirmation confirmation) {
            confirmations.add(confirmation);
            return this;
        }

        public Builder check(CheckRule rule) {
            checks.add(rule);
            return this;
        }

        public Facts build() {
            return new Facts(
                    calendars,
                    grouped(instruments, Instrument::id, Comparator.comparing(Instrument::validFrom, OLDEST_FIRST)),
                    SeriesKind.mapOf(kind -> frozen(byKind.getOrDefault(kind, Map.of()))),
                    frozen(ticks),
                    grouped(
                            actions,
                            CorporateAction::instrument,
                            Comparator.comparing(CorporateAction::exDate)
                                    .thenComparing(CorporateAction::type)
                                    .thenComparing(CorporateAction::key)),
                    grouped(notifications, Notification::instrument, Comparator.comparing(Notification::instrument)),
                    grouped(
                            withholding,
                            Withholding::subject,
                            Comparator.comparing(Withholding::validFrom, OLDEST_FIRST)),
                    grouped(
                            disruptions,
                            Disruption::date,
                            Comparator.comparing(Disruption::instrumentOrExchange)
                                    .thenComparing(Disruption::kind)),
                    grouped(decisions, Decision::index, Decision.ORDER),
                    grouped(confirmations, Confirmation::subject, Confirmation.ORDER),
                    new SecondSources(checks));
        }

        private static <K, T> Map<K, List<T>> grouped(List<T> rows, Function<T, K> key, Comparator<T> order) {
            // Sorting each group by itself is far quicker than sorting all rows.
            Map<K, List<T>> groups =
                    rows.stream().collect(Collectors.groupingBy(key, HashMap::new, Collectors.toList()));
            groups.replaceAll(
                    (unused, group) -> List.copyOf(group.stream().sorted(order).toList()));
            return Collections.unmodifiableMap(groups);
        }

        private static <K, V> Map<K, V> frozen(Map<K, V> map) {
            return Collections.unmodifiableMap(new HashMap<>(map));
        }
    }
}
