package org.indexwerk.marketdata.corrections;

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

/** The first release's tables of corrections, in a schema of their own. */
@QuarkusTest
@WithServers
class NoticeMigrationTest {
    @Inject
    Sql sql;

    @Test
    void aReasonThatWasPublishedIsItsNoticeAndOneThatWasNotStaysInternal() throws IOException {
        QuarkusTransaction.begin();
        try {
            run("create schema first_release; set local search_path = first_release");
            migrate("V0.2__records");
            migrate("V20__corrections");
            run("""
                    insert into correction values (1, now(), 'a', 'Published', 'api', 1, 0, 0, ''), (2, now(), 'a', 'Internal', 'api', 1, 0, 0, '');
                    insert into correction_outcome values (1, 'applied', 'b', now(), null, 2)""");

            migrate("V130__correction_notices");

            assertThat(sql.list(
                            "select reason || ': ' || notice from correction order by number", row -> row.getString(1)))
                    .containsExactly("Published: Published", "Internal: An input was corrected.");
        } finally {
            QuarkusTransaction.rollback();
        }
    }

    private void migrate(String name) throws IOException {
        try (InputStream file = getClass().getResourceAsStream("/db/migration/" + name + ".sql")) {
            run(new String(file.readAllBytes(), StandardCharsets.UTF_8));
        }
    }

    private void run(String statements) {
        sql.call(connection -> {
            try (Statement statement = connection.createStatement()) {
                return statement.execute(statements);
            }
        });
    }
}
