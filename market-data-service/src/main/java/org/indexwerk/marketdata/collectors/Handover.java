package org.indexwerk.marketdata.collectors;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.contracts.marketdata.Accepted;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.Problem;
import org.indexwerk.formats.text.Words;
import org.indexwerk.marketdata.corrections.Revisions;
import org.indexwerk.marketdata.journal.ConflictException;
import org.indexwerk.marketdata.journal.Offer;
import org.indexwerk.marketdata.journal.Sender;
import org.indexwerk.marketdata.rejections.Rejections;
import org.indexwerk.marketdata.uploads.Uploads;
import org.indexwerk.platform.problems.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * Takes the files of one look to the journal. Their facts, their originals and the note that they are taken commit
 * together, so a replica that is killed neither loses a file nor takes it twice.
 */
@ApplicationScoped
class Handover {
    private static final int PROBLEMS_SHOWN = 3;

    private final Uploads uploads;
    private final Revisions revisions;
    private final Rejections rejections;
    private final Originals originals;
    private final Sightings sightings;
    private final Register register;
    private final Clock clock;

    /** The files of one look share their collector and their settings. */
    record Parcel(
            Collector collector,
            TradingCalendar calendar,
            @Nullable String settings,
            Instant seenAt,
            List<Arrival> files) {
        Parcel of(List<Arrival> some) {
            return new Parcel(collector, calendar, settings, seenAt, some);
        }

        Map<String, byte[]> asBook() {
            Plan plan = collector.plan();
            Map<String, byte[]> book = new HashMap<>();
            files.forEach(file -> book.put(plan.pathOf(file.name()), file.content));
            if (settings != null) {
                book.put(Listing.SETTINGS, settings.getBytes(StandardCharsets.UTF_8));
            }
            return book;
        }

        Sender sender() {
            String first = files.get(0).name();
            return new Sender(
                    first.substring(0, Math.min(first.length(), 150))
                            + (files.size() == 1 ? "" : " and " + (files.size() - 1) + " more"),
                    collector.submitter(),
                    false,
                    true);
        }
    }

    Handover(
            Uploads uploads,
            Revisions revisions,
            Rejections rejections,
            Originals originals,
            Sightings sightings,
            Register register,
            Clock clock) {
        this.uploads = uploads;
        this.revisions = revisions;
        this.rejections = rejections;
        this.originals = originals;
        this.sightings = sightings;
        this.register = register;
        this.clock = clock;
    }

    /**
     * As one batch if they can be, since an index would carry the closes of a file that came a moment later. A faulty
     * file is refused alone, and files that contradict each other are taken in their order.
     */
    void take(Parcel parcel) {
        List<Arrival> files = parcel.files();
        boolean distinct = files.stream().map(Arrival::name).distinct().count() == files.size();
        if (files.size() > 1 && distinct) {
            if (attempt(parcel).isEmpty()) {
                return;
            }
            Map<Boolean, List<Arrival>> bySoundness = files.stream()
                    .collect(Collectors.partitioningBy(
                            file -> uploads.areReadable(parcel.of(List.of(file)).asBook())));
            List<Arrival> faulty = bySoundness.getOrDefault(false, List.of());
            if (!faulty.isEmpty()) {
                take(parcel.of(bySoundness.getOrDefault(true, List.of())));
                files = faulty;
            }
        }
        for (Arrival file : files) {
            Parcel alone = parcel.of(List.of(file));
            List<Problem> problems = attempt(alone);
            if (!problems.isEmpty()) {
                refuse(alone, problems);
            }
        }
    }

    /** The reasons why it was not accepted, if it was not. */
    private List<Problem> attempt(Parcel parcel) {
        try {
            uploads.takeFiles(parcel.asBook(), (offer, known) -> accept(parcel, offer, known));
            return List.of();
        } catch (BookException e) {
            return e.problems();
        } catch (ConflictException e) {
            return e.problems();
        } catch (Refusal e) {
            return List.of(new Problem(parcel.files().get(0).name(), 0, String.valueOf(e.getMessage())));
        }
    }

    private void accept(Parcel parcel, Offer offer, KnownFacts known) {
        Collector collector = parcel.collector();
        // A replica that was frozen may have lost its turn to another, which has taken them meanwhile.
        if (parcel.files().stream().allMatch(file -> originals.isTaken(collector.name, file))) {
            return;
        }
        Revisions.Sorted sorted = revisions.propose(parcel.sender(), collector.addedBy, offer, known);
        Accepted accepted = uploads.append(parcel.sender(), sorted.rest(), known);
        Originals.Fate fate = new Originals.Fate(
                accepted.added().isEmpty() ? null : accepted.batch(),
                sorted.correction(),
                null,
                words(accepted, sorted.correction()));
        for (Arrival file : parcel.files()) {
            originals.keep(collector.name, file, parcel.settings(), fate);
            sightings.done(collector.id, file.sighting.key());
        }
        register.change(collector.id, stored -> advance(stored, parcel, offer.facts()));
    }

    /** Notes which day the files stand for. */
    private void advance(Collector collector, Parcel parcel, FactSet facts) {
        Timetable timetable = collector.plan().timetable();
        LocalDate today = timetable.dayOf(clock.instant());
        parcel.files().stream()
                .filter(file -> !file.isPacked())
                .forEach(file -> collector.endsItsLines = !file.stopsInALine());
        Optional<LocalDate> newest = facts.series().entrySet().stream()
                .filter(kind -> kind.getKey().isObserved())
                .flatMap(kind -> kind.getValue().values().stream())
                .flatMap(series -> series.lastDate().stream())
                .max(Comparator.naturalOrder());
        if (!collector.plan().bringsDailyValues()) {
            collector.cover(today);
        } else if (newest.isPresent()
                && (collector.newestValue == null || newest.get().isAfter(collector.newestValue))) {
            // What lay there before the collector came says nothing about today. A later file with a newer date does.
            Instant firstLook = collector.firstLook;
            LocalDate awaited = Timetable.awaited(parcel.calendar(), collector.covered);
            if (firstLook != null
                    && !awaited.isAfter(today)
                    && parcel.files().stream()
                            .anyMatch(file -> file.sighting.waitingSince().isAfter(firstLook))) {
                collector.cover(awaited);
            }
            collector.cover(timetable.publicationOf(parcel.calendar(), newest.get()));
            collector.newestValue = newest.get();
        }
    }

    private void refuse(Parcel parcel, List<Problem> problems) {
        Collector collector = parcel.collector();
        Arrival file = parcel.files().get(0);
        String detail = firstOf(problems);
        QuarkusTransaction.requiringNew().run(() -> {
            long rejection = rejections.record(
                    Rejections.Kind.FACTS,
                    parcel.sender().source(),
                    collector.submitter(),
                    "The collected file was refused, and nothing of it was accepted.",
                    problems,
                    null);
            originals.keep(collector.name, file, parcel.settings(), new Originals.Fate(null, null, rejection, detail));
            sightings.refuse(collector.id, file.sighting.key(), detail, parcel.seenAt());
        });
    }

    private static String words(Accepted accepted, @Nullable Long correction) {
        String added = accepted.added().entrySet().stream()
                .map(kind -> kind.getKey() + " " + kind.getValue())
                .collect(Collectors.joining(", "));
        return (added.isEmpty() ? "Nothing new." : "New: " + added + ".")
                + (correction == null ? "" : " Correction " + correction + " proposes what has changed.")
                + (accepted.notes().isEmpty() ? "" : " " + firstOf(accepted.notes()));
    }

    private static String firstOf(List<Problem> problems) {
        return Words.printable(problems.stream()
                        .limit(PROBLEMS_SHOWN)
                        .map(Problem::toString)
                        .collect(Collectors.joining(" ")))
                + (problems.size() > PROBLEMS_SHOWN ? " And " + (problems.size() - PROBLEMS_SHOWN) + " more." : "");
    }
}
