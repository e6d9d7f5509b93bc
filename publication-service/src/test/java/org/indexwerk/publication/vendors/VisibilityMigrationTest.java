package org.indexwerk.publication.vendors;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.sql.Statement;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.Test;

/** The first release's tables, in a schema of their own. {@code ReplayIT} opens a whole backup of that release. */
@QuarkusTest
@WithServers
class VisibilityMigrationTest {
    @Inject
    Sql sql;

    @Test
    void theFirstReleasesIndicesKeepTheirVisibility() throws IOException {
        QuarkusTransaction.begin();
        try {
            run("create schema first_release; set local search_path = first_release");
            run(migration("V1__published") + migration("V10__vendors"));
            run("""
                    insert into indices (id, epoch, changed_in)
                    values ('OPEN', 1, 1), ('SHUT', 1, 1), ('AMENDED', 1, 1), ('NO_LEVEL_YET', 1, 1);
                    insert into private_indices values ('SHUT'), ('NOT_LOADED');
                    insert into definitions (index_key, published_at, text) values (1, now(), ''), (3, now(), ''), (3, now(), '');
                    insert into compositions (index_key, date, published_at, parameters, holdings) values
                        (1, '2024-01-02', now(), '{}', '[{"instrument": "SHUT"}, {"instrument": "OAK\\u0000"}]'),
                        (3, '2024-01-02', now(), '{}', '[{"instrument": "OPEN"}]'),
                        (3, '2024-01-03', now(), '{}', '[{"instrument": "OAK"}]')
                    """);

            run(migration("V110__visibility"));

            assertThat(sql.list("select index_id || ' ' || holdings from public_indices", row -> row.getString(1)))
                    .containsExactlyInAnyOrder("OPEN true", "AMENDED true", "NO_LEVEL_YET true");
            assertThat(sql.list(
                            "select id || ' ' || held from held_indices join indices on key = holder",
                            row -> row.getString(1)))
                    .containsExactlyInAnyOrder("OPEN SHUT", "AMENDED OPEN");
        } finally {
            QuarkusTransaction.rollback();
        }
    }

    private void run(String statements) {
        sql.call(connection -> {
            try (Statement statement = connection.createStatement()) {
                return statement.execute(statements);
            }
        });
    }

    private static String migration(String name) throws IOException {
        try (InputStream file =
                Thread.currentThread().getContextClassLoader().getResourceAsStream("db/migration/" + name + ".sql")) {
            return new String(file.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
