package org.indexwerk.indexcalc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.indexwerk.formats.Book;
import org.indexwerk.indexcalc.replicas.Replicas;
import org.indexwerk.indexcalc.replicas.Shard;
import org.indexwerk.indexcalc.replicas.SupersededException;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.Test;

@QuarkusTest
@WithServers
class ReplicasTest {
    @Inject
    Replicas replicas;

    @Inject
    Sql sql;

    @Test
    void aReplicaCalculatesOnlyItsShardAndTakesOverFromOneThatDies() {
        List<String> files = new ArrayList<>(List.of("prices/A.csv", "date,close\n2024-03-07,10\n2024-03-08,11\n"));
        for (int i = 0; i < 20; i++) {
            files.addAll(
                    List.of(
                            "indices/I" + i + ".yaml",
                            "{id: I" + i
                                    + ", name: One, currency: EUR, start: {date: 2024-03-07, level: 100}, basket: {weights: {A: 100%}}}"));
        }
        Book book = Books.of(files.toArray(String[]::new));
        Upstreams upstreams = new Upstreams(false);
        Published published = new Published();
        sql.update("INSERT INTO replica VALUES ('other', 'elsewhere', now() + interval '1 hour')");
        try {
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> replicas.shard().orElseThrow().replicas() == 2);

            upstreams.send(Books.whole(book), Books.LONG_AFTER, null);

            await().atMost(Duration.ofMinutes(1))
                    .until(() -> replicas.shard().orElseThrow().batch() == 1);
            assertThat(book.definitions().stream()
                            .filter(index -> !published.closes(index.id()).isEmpty())
                            .count())
                    .isBetween(5L, 15L);
            assertThat(replicas.finishedBatch()).isZero();
        } finally {
            sql.update("UPDATE replica SET seen_at = now() - interval '1 hour' WHERE id = 'other'");
        }
        upstreams.awaitQuiet();
        published.assertSameAs(book);
        assertThat(published.versions()).hasSize(40).containsOnly(1);
    }

    @Test
    void aReplicaThatWakesUpInALaterEpochWritesNothing() {
        Upstreams upstreams = new Upstreams(false);
        Shard frozen = replicas.shard().orElseThrow();
        upstreams.restartService();

        assertThatThrownBy(() -> replicas.fenced(frozen, () -> replicas.progress(99, 0)))
                .isInstanceOf(SupersededException.class);
        assertThat(replicas.finishedBatch()).isZero();
    }
}
