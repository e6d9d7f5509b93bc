package org.indexwerk.formats.results;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A table of results, in no format yet.
 *
 * @param name that of its file, without the ending
 * @param rows hands them over one at a time, as often as it is asked, because they can be too many to keep
 */
public record ResultTable(String name, List<Column> columns, Consumer<Sink> rows) {

    /** What the cells of a column are, unless they are null. */
    public enum Type {
        /** A {@code String}. */
        TEXT,
        /** A {@code LocalDate}. */
        DATE,
        /** An {@code Instant}. */
        TIME,
        /** A {@code Double}, or a {@code BigDecimal} whose places are to be shown. */
        NUMBER,
        /** An {@code Integer}. */
        COUNT;

        /** Columns of this type. */
        public List<Column> named(String... names) {
            List<Column> columns = new ArrayList<>();
            for (String name : names) {
                columns.add(new Column(name, this));
            }
            return columns;
        }
    }

    /** A heading, and the type of the cells below it. */
    public record Column(String name, Type type) {}

    /** Takes a table's rows. */
    public interface Sink {
        /** One cell a column. Null is an empty one. */
        void row(@Nullable Object... cells);
    }

    /** The columns of those groups, in their order. */
    @SafeVarargs
    public static List<Column> columns(List<Column>... groups) {
        List<Column> columns = new ArrayList<>();
        for (List<Column> group : groups) {
            columns.addAll(group);
        }
        return columns;
    }

    public String[] headings() {
        return columns.stream().map(Column::name).toArray(String[]::new);
    }

    public void writeCsv(Writer out) throws IOException {
        CsvOutput csv = new CsvOutput(out, headings());
        rows.accept(csv::row);
        csv.flush();
    }
}
