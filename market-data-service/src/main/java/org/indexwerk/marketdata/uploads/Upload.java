package org.indexwerk.marketdata.uploads;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.Problem;
import org.indexwerk.marketdata.journal.Offer;

/**
 * A request's content as files of a book, by their paths in it.
 *
 * @param problems those of rows that did not make it into a file
 * @param relocate turns a problem in these files into one at the place where the sender wrote it
 */
public record Upload(Map<String, byte[]> files, List<Problem> problems, UnaryOperator<Problem> relocate) {
    static Upload of(Map<String, byte[]> files) {
        return new Upload(files, List.of(), UnaryOperator.identity());
    }

    static BookException unreadable(String file, String message) {
        return new BookException(List.of(new Problem(file, 0, message)));
    }

    /** Its facts, or a {@link BookException} with all its problems. */
    Offer read(KnownFacts known) {
        List<Problem> all = new ArrayList<>(problems);
        try {
            Offer offer = files.isEmpty() ? Offer.of(FactSet.EMPTY) : Offer.read(files, known);
            if (all.isEmpty()) {
                return new Offer(offer.facts(), offer.origins(), placed(offer.notes()));
            }
        } catch (BookException e) {
            all.addAll(e.problems());
        }
        throw new BookException(all);
    }

    List<Problem> placed(List<Problem> found) {
        return found.stream().map(relocate).toList();
    }
}
