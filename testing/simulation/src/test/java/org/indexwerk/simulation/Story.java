package org.indexwerk.simulation;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.TickEntry;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.formats.Book;
import org.indexwerk.testing.facts.Books;
import org.indexwerk.testing.facts.Journal;
import org.indexwerk.testing.facts.Mistake;

/** The ways in which a book's facts come. None waits for the platform, unless it says why. */
enum Story {
    /** The closes come a few days at a time, so none may be restated. */
    IN_STEPS {
        @Override
        void tell(Book book, Cluster cluster) {
            send(
                    cluster,
                    Books.whole(book)
                            .with(
                                    Books.series(book, (kind, id, date) -> kind.first() != SeriesKind.CLOSES),
                                    book.facts().ticks()),
                    Books.LONG_AFTER);
            List<LocalDate> dates = List.copyOf(Books.closeDates(book));
            for (int from = 0; from < dates.size(); ) {
                List<LocalDate> step = dates.subList(
                        from, Math.min(dates.size(), from + 1 + cluster.schedule.upTo(1 + dates.size() / 10)));
                send(
                        cluster,
                        Books.only(book, (kind, id, date) -> kind.first() == SeriesKind.CLOSES && step.contains(date)),
                        Books.LONG_AFTER);
                from += step.size();
            }
        }
    },

    /** Some facts are wrong, missing or spurious at first, and are corrected one by one. */
    MENDED {
        @Override
        void tell(Book book, Cluster cluster) {
            List<Mistake> mistakes = Mistake.drawn(book, 8, cluster.schedule.random);
            send(cluster, Mistake.madeIn(book, mistakes), Books.LONG_AFTER);
            // Otherwise most would be mended before anything is published.
            cluster.runUntilCalculated();
            for (Mistake mistake : mistakes) {
                if (mistake.wrong().isEmpty()) {
                    send(cluster, mistake.right(), Books.LONG_AFTER);
                } else {
                    cluster.journal.send(
                            cluster.journal.correction(mistake.wrong(), mistake.right(), Books.LONG_AFTER));
                }
                cluster.schedule.runFor(cluster.schedule.upTo(8_000));
            }
        }
    },

    /** The ticks come as a live feed, and each day's closes ten minutes after their time. */
    LIVE {
        @Override
        void tell(Book book, Cluster cluster) {
            NavigableMap<Instant, LocalDate> closesDue = new TreeMap<>();
            for (LocalDate date : Books.closeDates(book)) {
                Instant last = Collections.max(book.definitions().stream()
                        .map(index -> index.hours().closeTime(date))
                        .toList());
                closesDue.put(last.plus(Duration.ofMinutes(10)), date);
            }
            Instant now = closesDue.firstKey().minus(Duration.ofDays(1));
            Instant end = closesDue.lastKey().plus(Duration.ofDays(1));
            send(
                    cluster,
                    Books.whole(book).with(Books.series(book, (kind, id, date) -> kind != SeriesKind.CLOSES), Map.of()),
                    now);
            Instant calculated = now;
            while (now.isBefore(end)) {
                Instant next = Collections.min(List.of(
                        now.plus(Duration.ofMinutes(5 + cluster.schedule.upTo(120))),
                        Objects.requireNonNullElse(closesDue.higherKey(now), end)));
                cluster.journal.mark(next, TickEntry.Feed.LIVE, Books.ticksAfter(book, now, next));
                cluster.pause();
                // Hours pass in seconds here, and levels that are held back for more than a day are left out.
                if (next.isAfter(calculated.plus(Duration.ofHours(5)))) {
                    cluster.runUntilCalculated();
                    calculated = next;
                }
                if (closesDue.containsKey(next)) {
                    send(
                            cluster,
                            Books.only(
                                    book,
                                    (kind, id, date) -> kind == SeriesKind.CLOSES && date.equals(closesDue.get(next))),
                            next);
                }
                now = next;
            }
        }
    };

    abstract void tell(Book book, Cluster cluster);

    /** rebalance answers a moment after the others. */
    private static void send(Cluster cluster, FactSet facts, Instant now) {
        Journal journal = cluster.journal;
        Runnable answer = journal.sendWithRebalanceStalled(journal.batch(facts, now, null));
        cluster.pause();
        answer.run();
        cluster.pause();
    }
}
