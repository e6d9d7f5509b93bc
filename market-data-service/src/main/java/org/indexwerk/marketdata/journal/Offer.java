package org.indexwerk.marketdata.journal;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.formats.Book;
import org.indexwerk.formats.BookReader;
import org.indexwerk.formats.Origins;
import org.indexwerk.formats.Place;
import org.indexwerk.formats.Problem;
import org.indexwerk.formats.definitions.DefinitionReader;

/** Facts that have been read but not yet held against the accepted ones, and where each was written. */
public record Offer(FactSet facts, Origins origins, List<Problem> notes) {
    private static final Origins NOWHERE = new Origins() {
        @Override
        public Optional<Place> of(FactRef fact) {
            return Optional.empty();
        }

        @Override
        public Optional<Place> of(String indexId, String key) {
            return Optional.empty();
        }
    };

    /** Facts whose files are no longer at hand. */
    public static Offer of(FactSet facts) {
        return new Offer(facts, NOWHERE, List.of());
    }

    /** Reads files of a book, by their paths in it, as an addition to what is known. */
    public static Offer read(Map<String, byte[]> files, KnownFacts known) {
        return of(BookReader.readPart(files, known.facts(), known.definitions().values()));
    }

    public static Offer of(Book book) {
        return new Offer(FactSet.of(book.facts(), book.texts(), book.calendarDates()), book.origins(), book.notes());
    }

    /** The accepted definitions, and those of this offer that are not among them. */
    public List<IndexDefinition> indicesWith(KnownFacts known) {
        Map<String, IndexDefinition> accepted = known.definitions();
        List<IndexDefinition> all = new ArrayList<>(accepted.values());
        facts.definitions().forEach((id, text) -> {
            if (!accepted.containsKey(id)) {
                all.add(DefinitionReader.read(id, text));
            }
        });
        return all;
    }

    public Offer with(FactSet other) {
        return new Offer(other, origins, notes);
    }

    /** Without the prices, rates and ticks after that date. Ticks up to every index's close of that date stay. */
    public Offer through(LocalDate date, KnownFacts known) {
        Instant ticksBefore = date.plusDays(1).atStartOfDay(ZoneOffset.UTC).toInstant();
        if (!facts.ticks().isEmpty()) {
            for (IndexDefinition index : indicesWith(known)) {
                Instant afterClose = index.hours().closeTime(date).plusNanos(1);
                ticksBefore = afterClose.isAfter(ticksBefore) ? afterClose : ticksBefore;
            }
        }
        return with(facts.through(date, ticksBefore));
    }
}
