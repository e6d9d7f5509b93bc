package org.indexwerk.contracts.calculation;

import java.time.LocalDate;
import java.util.List;
import org.indexwerk.contracts.facts.Provenance;
import org.jspecify.annotations.Nullable;

/** How a published close came about: each step, with the facts that it read. */
public record CloseExplanation(String index, LocalDate date, double level, int version, List<Part> sections) {
    /** Some sentences, and perhaps a table. */
    public record Part(String title, List<Line> lines, List<String> columns, List<Row> rows) {}

    /** A sentence. */
    public record Line(String text, List<Input> inputs) {}

    /** A row of a part's table. */
    public record Row(List<String> cells, List<Input> inputs) {}

    /** A fact that was read. A tick's origin is not given. */
    public record Input(
            String kind,
            String id,
            @Nullable LocalDate date,
            @Nullable Provenance origin) {}
}
