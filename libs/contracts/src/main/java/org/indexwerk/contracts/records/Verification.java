package org.indexwerk.contracts.records;

import java.util.List;

/** The outcome of checking all of one service's records. It lists at most 100 problems. */
public record Verification(String service, boolean intact, Head head, List<Table> tables, List<String> problems) {
    public static final int MAX_PROBLEMS = 100;

    /** A table that was checked. */
    public record Table(String name, long rows) {}

    public long rows() {
        return tables.stream().mapToLong(Table::rows).sum();
    }
}
