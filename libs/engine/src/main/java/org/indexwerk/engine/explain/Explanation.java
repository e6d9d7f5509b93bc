package org.indexwerk.engine.explain;

import java.time.LocalDate;
import java.util.List;
import org.indexwerk.engine.facts.FactRef;

/** How one close came about, in sections that a person can follow with a pocket calculator. */
public record Explanation(String index, LocalDate date, List<Section> sections) {
    /** Lines, then a table if {@code columns} is not empty. */
    public record Section(String title, List<Line> lines, List<String> columns, List<Row> rows) {}

    /** A sentence or a step of arithmetic, with the facts that it read. */
    public record Line(String text, List<FactRef> facts) {}

    /** A table's row, with the facts that it read. */
    public record Row(List<String> cells, List<FactRef> facts) {}
}
