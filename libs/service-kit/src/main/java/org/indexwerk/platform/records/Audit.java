package org.indexwerk.platform.records;

import io.quarkus.arc.All;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.contracts.records.Head;
import org.indexwerk.contracts.records.Verification;
import org.indexwerk.platform.db.Sql;

/** Checks all of this service's records, while it goes on writing. */
@ApplicationScoped
public class Audit {
    // As in keep_as_record: a row's text must not depend on the session. Compiling the queries costs more than it
    // saves.
    public static final String SETTINGS = """
            SELECT set_config('timezone', 'UTC', true), set_config('intervalstyle', 'postgres', true),
                set_config('extra_float_digits', '1', true), set_config('bytea_output', 'hex', true),
                set_config('jit', 'off', true)""";
    private static final String UNLISTED =
            "SELECT DISTINCT table_name FROM record_link WHERE table_name NOT IN (SELECT name FROM record_table)";

    private final Sql sql;
    private final Chain chain;
    private final Anchors anchors;
    private final List<CrossCheck> crossChecks;
    private final String service;

    Audit(
            Sql sql,
            Chain chain,
            Anchors anchors,
            @All List<CrossCheck> crossChecks,
            @ConfigProperty(name = "quarkus.application.name") String service) {
        this.sql = sql;
        this.chain = chain;
        this.anchors = anchors;
        this.crossChecks = crossChecks;
        this.service = service;
    }

    /** {@code earlierHeads} are those that the caller has kept. */
    @Transactional
    public Verification verify(List<Head> earlierHeads) {
        sql.allowLongWork();
        sql.list(SETTINGS, row -> true);
        Head head = chain.head();
        List<String> problems = new ArrayList<>();
        List<Verification.Table> tables = new ArrayList<>();
        for (KeptTable table : KeptTable.all(sql)) {
            TableCheck check = new TableCheck(sql, table);
            problems.addAll(check.problems());
            tables.add(new Verification.Table(table.name(), check.rows()));
        }
        problems.addAll(sql.list(UNLISTED, row -> row.getString(1) + ": the table was taken off the list of records."));
        problems.addAll(chain.problems(head));
        if (problems.isEmpty()) {
            crossChecks.forEach(check -> problems.addAll(check.problems()));
        }
        List<Head> known = new ArrayList<>(earlierHeads);
        anchors.newest().ifPresent(known::add);
        known.stream().distinct().forEach(anchor -> chain.departureFrom(anchor).ifPresent(problems::add));
        return new Verification(
                service,
                problems.isEmpty(),
                head,
                tables,
                problems.stream().limit(Verification.MAX_PROBLEMS).toList());
    }
}
