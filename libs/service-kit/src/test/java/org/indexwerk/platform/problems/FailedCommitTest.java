package org.indexwerk.platform.problems;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.transaction.RollbackException;
import java.sql.SQLException;
import javax.transaction.xa.XAException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailedCommitTest {
    @ParameterizedTest
    @CsvSource({"57P01, 503", "08006, 503", "23505, 500"})
    void aDatabaseLostDuringTheCommitIsAnOutage(String state, int status) {
        RollbackException rollback = new RollbackException();
        rollback.addSuppressed(new XAException().initCause(new SQLException("at commit", state)));

        Refusal refusal = ProblemReplies.refusalFor(new IllegalStateException(rollback));

        assertThat(refusal.status()).isEqualTo(status);
    }
}
