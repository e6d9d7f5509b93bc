package org.indexwerk.platform.records;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import jakarta.transaction.Transactional.TxType;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import org.indexwerk.platform.db.Sql;
import org.jspecify.annotations.Nullable;

/** The record of who did what, and why. An act is recorded exactly if the transaction that does it commits. */
@ApplicationScoped
public class Acts {
    private final Sql sql;
    private final Clock clock;

    Acts(Sql sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    /**
     * @param who the caller's name
     * @param action a thing and a verb, such as {@code close.force}
     * @param subject the id of the index, instrument or vendor that it concerns
     * @param detail what was done, as a sentence without secrets
     */
    @Transactional(TxType.MANDATORY)
    public void record(String who, String action, String subject, @Nullable String reason, String detail) {
        sql.update(
                "INSERT INTO act (acted_at, who, action, subject, reason, detail) VALUES (?, ?, ?, ?, ?, ?)",
                clock.instant().truncatedTo(ChronoUnit.MILLIS),
                storable(who),
                action,
                storable(subject),
                reason == null || reason.isBlank() ? null : storable(reason),
                storable(detail));
    }

    /** PostgreSQL's text cannot hold the character 0. */
    static String storable(String text) {
        return text.replace('\0', '\uFFFD');
    }
}
