package org.indexwerk.publication.vendors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkus.hibernate.orm.panache.Panache;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import org.indexwerk.platform.db.DatabaseException;
import org.indexwerk.platform.db.Entities;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.problems.ProblemReplies;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.Test;

/** It is in a service because the service kit has no entity of its own. */
@QuarkusTest
@WithServers
class EntitiesTest {
    private static final String COUNT = "SELECT count(*) FROM vendors WHERE name = 'undone'";

    @Inject
    Sql sql;

    @Test
    void sqlSeesAnEntityOfItsTransactionAndARollbackUndoesIt() {
        QuarkusTransaction.begin();
        try {
            Entities.run(() -> StoredVendor.named("undone").persist());
            assertThat(sql.number(COUNT)).isOne();
        } finally {
            QuarkusTransaction.rollback();
        }

        assertThat(sql.number(COUNT)).isZero();
    }

    @Test
    void aLostConnectionIsAnOutageAsItIsForSql() {
        assertThatThrownBy(() -> Entities.run(() -> Panache.getEntityManager()
                        .createNativeQuery("SELECT pg_terminate_backend(pg_backend_pid())")
                        .getResultList()))
                .isInstanceOfSatisfying(DatabaseException.class, failure -> assertThat(
                                ProblemReplies.refusalFor(failure).status())
                        .isEqualTo(503));
    }
}
