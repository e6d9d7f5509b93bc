package org.indexwerk.formats;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.indexwerk.engine.calendar.Session;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Facts;

/**
 * What a book holds.
 *
 * @param definitions in the order of their ids
 * @param texts each definition's YAML by id; {@code DefinitionReader} reads it back to the same definition
 * @param calendarDates the book's own dates by calendar, which the calendars of {@code facts} already include
 * @param notes what the user should know, though it is no reason to refuse the book
 * @param spelling gives an id, in any letter case or by a later ticker, as the definitions and the facts write it
 */
public record Book(
        List<IndexDefinition> definitions,
        Map<String, String> texts,
        Facts facts,
        Map<String, Map<LocalDate, Session>> calendarDates,
        Origins origins,
        List<Problem> notes,
        UnaryOperator<String> spelling) {
    public Book {
        definitions = List.copyOf(definitions);
        texts = Collections.unmodifiableMap(new TreeMap<>(texts));
        calendarDates = Collections.unmodifiableMap(new TreeMap<>(calendarDates));
        notes = List.copyOf(notes);
    }

    /** The definition with that id, in any letter case. */
    public Optional<IndexDefinition> definition(String id) {
        return definitions.stream()
                .filter(each -> each.id().equalsIgnoreCase(id))
                .findFirst();
    }
}
