package org.indexwerk.formats.contents;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.formats.Place;
import org.indexwerk.formats.Problem;
import org.indexwerk.formats.layouts.ValueKind;
import org.indexwerk.formats.report.Report;
import org.jspecify.annotations.Nullable;

/**
 * Collects the faults of facts whose instrument or series is known. A fault is an error if an index reads the fact.
 * Otherwise it is a note, so that a whole market's list is not refused for a line that nobody needs. The caller leaves
 * the faulty fact out.
 */
public final class Faults {
    private final Contents contents;
    private final Map<Subject, Group> groups = new LinkedHashMap<>();
    private final Map<String, String> aliases = new HashMap<>();

    /** The tables with fixed columns whose rows are about one instrument. */
    public enum Row {
        ACTION,
        INSTRUMENT
    }

    /** Either a series or the rows of a table. */
    private record Subject(
            @Nullable ValueKind series, @Nullable Row row, String id, String file) {}

    private static final class Group {
        final List<Problem> first = new ArrayList<>(1);
        int count;
        LocalDate latest = LocalDate.MIN;
    }

    Faults(Contents contents) {
        this.contents = contents;
    }

    /** The series is also read under that name. */
    public void alias(String id, String alias) {
        aliases.put(id, alias);
    }

    public boolean isRead(ValueKind kind, String id) {
        return firstDay(kind, id).isPresent();
    }

    /** {@code date} is that of the newest value at fault, or none if that may be any. */
    public void add(ValueKind kind, String id, @Nullable LocalDate date, Place place, Supplier<String> message) {
        Optional<LocalDate> firstDay = firstDay(kind, id);
        if (firstDay.isEmpty() || (date != null && date.isBefore(firstDay.get()))) {
            Group group = keep(new Subject(kind, null, id, place.file()), place, message);
            group.latest = date != null && date.isAfter(group.latest) ? date : group.latest;
        } else if (!contents.report.countsUnlistedError(place.file())) {
            contents.report.error(place, message.get());
        }
    }

    /** Who reads the row is known only once all such tables have been read. */
    public void add(Row row, String id, Place place, String message) {
        keep(new Subject(null, row, id, place.file()), place, () -> message);
    }

    private Group keep(Subject subject, Place place, Supplier<String> message) {
        Group group = groups.computeIfAbsent(subject, key -> new Group());
        if (group.count++ < Report.LISTED_PER_FILE) {

            group.first.add(new Problem(place, message.get()));
        }
        return group;
    }

    /** Reports what was kept. {@code series} are the sound values, by kind and id. */
    public void settle(Map<ValueKind, Map<String, Series>> series) {
        if (groups.isEmpty()) {
            return;
        }
        // If no index needs anything in these files, refusing them delays nothing, and tells the sender more clearly
        // than a note.
        boolean needed = contents.wholeBook
                || !contents.definitions.isEmpty()
                || series.entrySet().stream()
                        .anyMatch(kind -> kind.getValue().keySet().stream().anyMatch(id -> isRead(kind.getKey(), id)))
                || contents.actions.ledger().values().keySet().stream()
                        .anyMatch(action -> contents.demand().readsInstrument(action.id()));
        groups.forEach((subject, group) -> {
            Problem first = group.first.get(0);
            if (needed && !isRead(subject, group, series)) {
                contents.report.note(
                        first.place(),
                        first.message() + " No index reads this, so it is left out"
                                + (group.count > 1 ? ", with " + (group.count - 1) + " more of " + subject.id() : "")
                                + ".");
                return;
            }
            group.first.forEach(problem -> contents.report.error(problem.place(), problem.message()));
            for (int i = group.first.size(); i < group.count; i++) {
                contents.report.countsUnlistedError(subject.file());
            }
        });
    }

    private boolean isRead(Subject subject, Group group, Map<ValueKind, Map<String, Series>> series) {
        ValueKind kind = subject.series();
        if (kind == null) {
            String id = contents.ids.spell(subject.id());
            return subject.row() == Row.INSTRUMENT
                    ? contents.demand().readsRowOf(id)
                    : contents.demand().readsInstrument(id);
        }
        // A faulty value before an index's first day matters unless a sound one follows it by that day.
        Series sound = series.getOrDefault(kind, Map.of()).getOrDefault(subject.id(), Series.EMPTY);
        return firstDay(kind, subject.id())
                .filter(day ->
                        sound.floor(day) < 0 || !sound.dateAt(sound.floor(day)).isAfter(group.latest))
                .isPresent();
    }

    private Optional<LocalDate> firstDay(ValueKind kind, String id) {
        Optional<LocalDate> own = contents.demand().firstDay(kind, id);
        String alias = aliases.get(id);
        Optional<LocalDate> other =
                alias == null ? Optional.empty() : contents.demand().firstDay(kind, alias);
        return other.isEmpty() || (own.isPresent() && own.get().isBefore(other.get())) ? own : other;
    }
}
