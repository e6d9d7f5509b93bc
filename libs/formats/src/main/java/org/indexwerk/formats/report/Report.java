package org.indexwerk.formats.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.Place;
import org.indexwerk.formats.Problem;
import org.indexwerk.formats.table.Heap;
import org.indexwerk.formats.text.Findings;
import org.indexwerk.formats.text.Refusal;
import org.indexwerk.formats.text.Words;

/** Collects the problems and notes of one reading. */
public final class Report {
    public static final int LISTED_PER_FILE = 20;
    private static final int FAULTS_BEFORE_GIVING_UP = 10_000;

    private final Listing errors = new Listing("problems");
    private final Listing notes = new Listing("notes");
    private final Map<String, String> detected = new LinkedHashMap<>();

    private BiConsumer<String, Map<String, String>> afterFile = (file, aspects) -> {};

    /** Tells the listener how each table was understood. */
    public Report telling(BiConsumer<String, Map<String, String>> listener) {
        afterFile = listener;
        return this;
    }

    public void error(Place place, String message) {
        errors.add(place, message);
    }

    public void note(Place place, String message) {
        notes.add(place, message);
    }

    /** Whether the file's list of errors is full. If so, one more error is counted, and the caller need not word it. */
    public boolean countsUnlistedError(String file) {
        boolean full = errors.counts.getOrDefault(Words.printable(file), 0) >= LISTED_PER_FILE;
        if (full) {
            errors.add(new Place(file, 0), "");
        }
        return full;
    }

    /** The files that have an error so far. */
    public Set<String> faultyFiles() {
        return Set.copyOf(errors.counts.keySet());
    }

    public int errorCount() {
        return errors.total;
    }

    /** Runs a file's reader, and turns a refusal into a problem. */
    public void reading(String file, Consumer<Findings> reader) {
        try {
            reader.accept(new FileFindings(file));
            if (!detected.isEmpty()) {
                afterFile.accept(file, new LinkedHashMap<>(detected));
            }
        } catch (Refusal refusal) {
            refuse(file, refusal);
        } catch (OutOfMemoryError e) {
            // Large arrays are checked beforehand, but a fragmented heap may still have no room for one. Only this
            // file's data is lost.
            refuse(file, Heap.exhausted());
        }
    }

    private void refuse(String file, Refusal refusal) {
        errors.listed.add(new Problem(Words.printable(file), refusal.line(), Words.printable(refusal.reason())));
        errors.total++;
    }

    public void throwIfRefused() {
        if (errors.total > 0) {
            throw new BookException(errors.sorted());
        }
    }

    public List<Problem> notes() {
        return notes.sorted();
    }

    /** How the last file was understood. */
    public Map<String, String> detected() {
        return detected;
    }

    private final class FileFindings implements Findings {
        private final String file;
        private int faults;

        FileFindings(String file) {
            this.file = file;
            detected.clear();
        }

        @Override
        public void error(int line, String message) {
            errors.add(new Place(file, line), message);
            if (++faults == FAULTS_BEFORE_GIVING_UP) {
                throw new Refusal(line, "Reading stopped here, after " + faults + " problems. Correct those first.");
            }
        }

        @Override
        public void note(int line, String message) {
            notes.add(new Place(file, line), message);
        }

        @Override
        public void detected(String aspect, String value) {
            detected.put(aspect, Words.printable(value));
        }
    }

    /** Keeps the first few of each file, so that one fault on every row does not bury the other files'. */
    private static final class Listing {
        private final String plural;
        private final Set<Problem> listed = new LinkedHashSet<>();
        private final Map<String, Integer> counts = new HashMap<>();
        private int total;

        Listing(String plural) {
            this.plural = plural;
        }

        void add(Place place, String message) {
            total++;
            String file = Words.printable(place.file());
            if (counts.merge(file, 1, Integer::sum) <= LISTED_PER_FILE) {
                listed.add(new Problem(file, place.line(), Words.printable(message)));
            }
        }

        List<Problem> sorted() {
            List<Problem> all = new ArrayList<>(listed);
            if (all.size() > 1) {
                all.sort(Comparator.comparingInt(Problem::line));
                counts.forEach((file, count) -> {
                    if (count > LISTED_PER_FILE) {
                        all.add(new Problem(
                                file,
                                0,
                                (count - LISTED_PER_FILE) + " more " + plural + " of this file are not listed."));
                    }
                });
                all.sort(Comparator.comparing(Problem::file));
            }
            return all;
        }
    }
}
