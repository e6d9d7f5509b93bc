package org.indexwerk.platform.records;

import java.util.List;
import org.indexwerk.platform.db.Sql;

/** A table that {@code keep_as_record} has made append-only, with its hashed {@code columns}. */
record KeptTable(String name, List<String> columns, List<String> mutable, boolean purgeable) {

    static List<KeptTable> all(Sql sql) {
        return sql.list(
                "SELECT name, columns, mutable, purgeable FROM record_table ORDER BY name",
                row -> new KeptTable(
                        row.getString(1),
                        List.of((String[]) row.getArray(2).getArray()),
                        List.of((String[]) row.getArray(3).getArray()),
                        row.getBoolean(4)));
    }

    static String quote(String identifier) {
        return '"' + identifier.replace("\"", "\"\"") + '"';
    }

    String quoted() {
        return quote(name);
    }

    boolean knows(String column) {
        return columns.contains(column) || mutable.contains(column) || column.equals("written_in");
    }
}
