package org.indexwerk.marketdata.corrections;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.formats.sources.FileKind;

/**
 * The accepted facts that a whole book no longer has. It speaks only for what it covers, since the platform may hold
 * other books and later days.
 */
final class Omissions {
    private final FactTable book;
    private final FactTable accepted;
    private final Facts facts;
    private final Set<FileKind> files;
    private final Map<FactKey, Object> omitted = new LinkedHashMap<>();

    private Omissions(FactTable book, FactTable accepted, Facts facts, Set<FileKind> files) {
        this.book = book;
        this.accepted = accepted;
        this.facts = facts;
        this.files = files;
    }

    /** {@code files} are the kinds of file that the book has, be they empty. */
    static Map<FactKey, Object> of(FactTable book, FactTable accepted, Facts facts, Set<FileKind> files) {
        Omissions omissions = new Omissions(book, accepted, facts, files);
        for (FactKind kind : FactKind.TABULATED) {
            book.ids(kind).forEach(id -> omissions.collect(kind, id));
        }
        return omissions.omitted;
    }

    /** A few rows picked out for correction must not pass for the whole series. */
    static boolean isExcerpt(int offered, int acceptedUpToItsEnd) {
        return 2L * offered <= acceptedUpToItsEnd;
    }

    private void collect(FactKind kind, String id) {
        if (kind.series == null) {
            // What a person has confirmed on the platform is in no book.
            if (kind != FactKind.ACTION && kind != FactKind.DISRUPTION && kind != FactKind.CONFIRMATION) {
                omit(kind, id, LocalDate.MAX);
            }
            return;
        }
        Series offered = book.series(kind.series, id);
        Series known = accepted.series(kind.series, id);
        LocalDate end = offered.lastDate().orElseThrow();
        if (isExcerpt(offered.size(), known.through(end).size())) {
            return;
        }
        if (!offered.equals(known.through(end))) {
            omit(kind, id, end);
        }
        if (kind == FactKind.CLOSE) {
            collectEvents(id, end);
        }
    }

    private void collectEvents(String instrument, LocalDate end) {
        // What notifications have brought has a life cycle of its own.
        if ((files.contains(FileKind.ACTIONS) || !book.ids(FactKind.ACTION).isEmpty())
                && facts.notificationsOf(instrument).isEmpty()) {
            omit(FactKind.ACTION, instrument, end);
        }
        if (files.contains(FileKind.DISRUPTIONS)) {
            omit(FactKind.DISRUPTION, instrument, end);
            String exchange = facts.instrument(instrument, end).exchange();
            if (exchange != null) {
                omit(FactKind.DISRUPTION, exchange, end);
            }
        }
    }

    private void omit(FactKind kind, String id, LocalDate end) {
        accepted.all(kind, id).forEach((key, fact) -> {
            if ((key.date().isEmpty() || !LocalDate.parse(key.date()).isAfter(end))
                    && book.find(key).isEmpty()) {
                omitted.put(key, fact);
            }
        });
    }
}
