package org.indexwerk.publication.desk;

import jakarta.enterprise.context.ApplicationScoped;
import org.indexwerk.platform.db.Entities;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.publication.api.Query;
import org.indexwerk.publication.signin.Visitor;

/** Files between their upload and their acceptance. Only the session that sent one sees it, and it ends with that. */
@ApplicationScoped
class StagedFiles {
    private static final int KEPT_A_SESSION = 5;

    private final Visitor visitor;

    StagedFiles(Visitor visitor) {
        this.visitor = visitor;
    }

    @SuppressWarnings("ArrayRecordComponent")
    record Staged(long id, String name, byte[] content) {}

    long keep(String name, byte[] content) {
        StoredUpload row = new StoredUpload();
        row.sessionKey = visitor.session().key();
        row.name = name;
        row.content = content;
        Entities.run(() -> {
            row.persist();
            StoredUpload.delete(
                    "id in (select u.id from StoredUpload u where u.sessionKey = ?1 order by u.id desc offset ?2)",
                    row.sessionKey,
                    KEPT_A_SESSION);
        });
        return row.id;
    }

    Staged find(String id) {
        long number = Query.count("upload", id, 0);
        return Entities.call(() -> StoredUpload.<StoredUpload>find(
                                "id = ?1 and sessionKey = ?2",
                                number,
                                visitor.session().key())
                        .firstResultOptional())
                .map(row -> new Staged(row.id, row.name, row.content))
                .orElseThrow(
                        () -> new Refusal(
                                404,
                                "That file is no longer kept: it was accepted, or is from an earlier sign-in. Upload it again."));
    }

    void drop(Staged file) {
        Entities.run(() -> StoredUpload.delete("id", file.id()));
    }
}
