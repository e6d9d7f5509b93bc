package org.indexwerk.indexcalc.calculation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.indexwerk.contracts.results.Chronicle;
import org.indexwerk.contracts.results.Composition;
import org.indexwerk.contracts.results.IndexUpdate;
import org.indexwerk.contracts.results.Notice;
import org.indexwerk.contracts.results.Outlook;
import org.indexwerk.contracts.results.PackedHoldings;
import org.indexwerk.contracts.results.PublishedClose;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.levels.Breakdown;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.indexcalc.inputs.Changes;
import org.indexwerk.indexcalc.inputs.Impact;
import org.indexwerk.indexcalc.records.CloseRow;
import org.indexwerk.indexcalc.records.Records;
import org.indexwerk.indexcalc.records.StatusRow;
import org.jspecify.annotations.Nullable;

/** Compares one index's results with what it has published, so that only what differs gets a version and is sent. */
final class ResultTracker {
    /** An evening's reset belongs to the next close, which may be some days on. */
    private static final int EVENT_REACH_DAYS = 7;

    final DecisionWatch decisions;

    private final IndexDefinition index;
    private final UnsentResults unsent;
    private final Records records;
    private final Supplier<StatusRow> status;
    private final NavigableMap<LocalDate, CloseRow> ahead = new TreeMap<>();
    private final List<PublishedClose> closes = new ArrayList<>();
    private final List<LocalDate> withdrawn = new ArrayList<>();
    private final List<Composition> compositions = new ArrayList<>();
    private final List<Event> events = new ArrayList<>();
    private final List<Notice> notices = new ArrayList<>();
    private @Nullable StatusRow saved;
    private @Nullable String definitionText;
    private @Nullable LocalDate eventsReplacedFrom;
    private @Nullable Outlook outlook;
    private PackedHoldings.@Nullable Packer packer;
    private @Nullable Chronicle chronicle;
    private boolean failureChanged;
    private LocalDate lastPublished;
    private LocalDate recordedThrough;
    private LocalDate resendFrom = Changes.EVER;
    private @Nullable Restatement restatement;
    private @Nullable NavigableMap<LocalDate, Close> history;

    /** {@code saved} is absent for an index that is new, whose {@code text} is then sent. */
    ResultTracker(
            IndexDefinition index,
            String text,
            @Nullable StatusRow saved,
            UnsentResults unsent,
            Records records,
            Supplier<StatusRow> status) {
        this.index = index;
        decisions = new DecisionWatch(index, this);
        this.saved = saved;
        this.unsent = unsent;
        this.records = records;
        this.status = status;
        definitionText = saved == null ? text : null;
        lastPublished = saved == null ? Changes.EVER : Objects.requireNonNullElse(saved.lastClose(), Changes.EVER);
        recordedThrough =
                saved == null ? Changes.EVER : Objects.requireNonNullElse(saved.recordedThrough(), Changes.EVER);
    }

    @Nullable
    LocalDate lastPublished() {
        return lastPublished.equals(Changes.EVER) ? null : lastPublished;
    }

    @Nullable
    LocalDate recordedThrough() {
        return recordedThrough.equals(Changes.EVER) ? null : recordedThrough;
    }

    /** Whether the day has closed before. It then closes again whatever is missing. */
    boolean hasPassed(LocalDate day) {
        return !day.isAfter(lastPublished);
    }

    /**
     * Whether the day closes without being asked about again. After a withdrawal it does so only if an input still has
     * a close of that day or later, or if it was forced: a misdated close must leave no run of stale ones behind.
     */
    boolean closesAgain(LocalDate day, BooleanSupplier inputsReachIt) {
        return hasPassed(day)
                && (!restatingFor().reopens() || inputsReachIt.getAsBoolean() || records.wasForced(index.id(), day));
    }

    /** The change that caused the restatement under way, or {@link Impact#WAKE} if there is none. */
    Impact restatingFor() {
        return restatement == null ? Impact.WAKE : restatement.impact;
    }

    /** Ends a restatement: its results may now be committed, with a notice to the users of the index. */
    void endRestatement() {
        Restatement ended = restatement;
        if (ended != null) {
            restatement = null;
            ended.notice(index.id(), lastPublished).ifPresent(this::add);
            unsent.release(ended.parts);
        }
    }

    /** Takes the holdings so far out of a restatement that is under way, and keeps them as {@code encode} gives them. */
    void setAside(long epoch, Function<IndexUpdate, byte[]> encode) {
        if (restatement != null && !compositions.isEmpty()) {
            restatement.parts.add(encode.apply(new IndexUpdate(
                    index.id(),
                    epoch,
                    null,
                    List.of(),
                    List.of(),
                    compositions,
                    List.of(),
                    null,
                    null,
                    List.of(),
                    null,
                    null)));
            compositions.clear();
        }
    }

    /** Its closes, without withdrawn ones. They stay in memory after the first call, so ask only for an inner index. */
    List<Close> history() {
        if (history == null) {
            unsent.commit();
            history = records.closes(index.id()).stream()
                    .collect(Collectors.toMap(Close::date, close -> close, (one, other) -> other, TreeMap::new));
        }
        return List.copyOf(history.values());
    }

    /** Commits pending results. Call it before reading the saved states, or the newest would be missing. */
    void prepareRewind() {
        unsent.commit();
    }

    /** The days after {@code lastClose} are about to be calculated again. */
    void rewind(@Nullable LocalDate lastClose, Impact impact) {
        LocalDate after = Objects.requireNonNullElse(lastClose, Changes.EVER);
        ahead.clear();
        if (recordedThrough.isAfter(after)) {
            records.closesToRestate(index.id(), after)
                    .forEach(row -> ahead.put(row.close().date(), row));
            restatement = new Restatement(impact, lastPublished);
            unsent.rewound(this, after);
        }
        LocalDate since = impact.firstDayOf(index);
        LocalDate open = lastPublished.plusDays(1);
        resendFrom = since.isBefore(open) ? since : open;
        if (saved != null && !since.equals(LocalDate.MAX)) {
            eventsReplacedFrom = resendFrom;
            unsent.add(this, 1);
        }
    }

    /** Whether the composition of that day is to be sent. */
    boolean isNews(LocalDate day) {
        return !day.isBefore(resendFrom);
    }

    /** Says whether an index on this one would see a change. */
    boolean add(Close close) {
        boolean changed = withdrawBefore(close.date()).isPresent();
        CloseRow before = ahead.remove(close.date());
        if (before != null
                && !before.withdrawn()
                && before.close().level() == close.level()
                && before.close().status() == close.status()) {
            if (before.close().unrounded() != close.unrounded()) {
                store(new CloseRow(index.id(), close, before.version(), false));
            }
            return changed;
        }
        int version = before == null ? 1 : before.version() + 1;
        CloseRow row = new CloseRow(index.id(), close, version, false);
        store(row);
        String cause = "The day has closed again, after its close was withdrawn.";
        if (restatement != null) {
            restatement.changed(before, row);
            cause = restatement.impact.words();
        }
        closes.add(new PublishedClose(
                close.date(),
                Numbers.decimal(close.unrounded(), decisions.on(close.date()).decimals()),
                close.unrounded(),
                close.status(),
                version,
                before == null ? null : cause));
        lastPublished = Collections.max(List.of(lastPublished, close.date()));
        recordedThrough = Collections.max(List.of(recordedThrough, close.date()));
        return true;
    }

    /** Withdraws the closes before {@code day} that the new calculation has not given, and gives the first. */
    Optional<LocalDate> withdrawBefore(LocalDate day) {
        if (ahead.isEmpty()) {
            return Optional.empty();
        }
        List<CloseRow> gone = ahead.headMap(day).values().stream()
                .filter(row -> !row.withdrawn())
                .toList();
        for (CloseRow row : gone) {
            CloseRow marked = new CloseRow(row.index(), row.close(), row.version(), true);
            ahead.put(row.close().date(), marked);
            store(marked);
            if (restatement != null) {
                restatement.changed(row, marked);
            }
            withdrawn.add(row.close().date());
        }
        return gone.stream().map(row -> row.close().date()).findFirst();
    }

    /** The calculation has come to rest with this close as its last. Gives the first close that it withdrew. */
    Optional<LocalDate> endAt(@Nullable LocalDate lastClose) {
        lastPublished = Objects.requireNonNullElse(lastClose, Changes.EVER);
        return withdrawBefore(LocalDate.MAX);
    }

    void add(LocalDate day, List<Holding> holdings, Map<String, Double> parameters, @Nullable Breakdown breakdown) {
        packer = packer == null ? new PackedHoldings.Packer() : packer;
        compositions.add(packer.composition(day, holdings, parameters, breakdown));
        // Packed, some holdings take as much as one row of anything else.
        unsent.add(this, 2 + holdings.size() / 2);
    }

    void add(Event event) {
        if (!event.date().isBefore(resendFrom.minusDays(EVENT_REACH_DAYS))) {
            events.add(event);
            unsent.add(this, 2);
        }
    }

    void add(Notice notice) {
        notices.add(notice);
        unsent.add(this, 2);
    }

    void add(Chronicle whole) {
        chronicle = whole;
        unsent.add(this, 1 + whole.versions().size());
    }

    void add(Outlook next) {
        outlook = next;
        unsent.add(this, 1 + next.opening().size());
    }

    /** Has the next commit check whether the status has changed. */
    void touch() {
        unsent.add(this, 1);
    }

    private void store(CloseRow row) {
        unsent.add(row);
        unsent.add(this, 0);
        if (history != null) {
            history.compute(row.close().date(), (date, before) -> row.withdrawn() ? null : row.close());
        }
    }

    /** The status, if it differs from the saved one. Call it before {@link #takeUpdate}, which sends its failure. */
    Optional<StatusRow> takeStatus() {
        StatusRow now = decisions.applyTo(status.get());
        if (now.equals(saved)) {
            return Optional.empty();
        }
        failureChanged = !Objects.equals(now.failure(), saved == null ? null : saved.failure());
        saved = now;
        return Optional.of(now);
    }

    Optional<IndexUpdate> takeUpdate(long epoch) {
        if (saved != null) {
            definitionText = decisions.takeDefinition(saved).orElse(definitionText);
        }
        if (definitionText == null
                && chronicle == null
                && closes.isEmpty()
                && withdrawn.isEmpty()
                && compositions.isEmpty()
                && events.isEmpty()
                && notices.isEmpty()
                && eventsReplacedFrom == null
                && outlook == null
                && !failureChanged) {
            return Optional.empty();
        }
        IndexUpdate update = new IndexUpdate(
                index.id(),
                epoch,
                definitionText,
                closes,
                withdrawn,
                compositions,
                events,
                eventsReplacedFrom,
                outlook,
                notices,
                chronicle,
                saved == null ? null : saved.failure());
        definitionText = null;
        closes.clear();
        withdrawn.clear();
        compositions.clear();
        events.clear();
        packer = null;
        notices.clear();
        eventsReplacedFrom = null;
        outlook = null;
        chronicle = null;
        failureChanged = false;
        return Optional.of(update);
    }
}
