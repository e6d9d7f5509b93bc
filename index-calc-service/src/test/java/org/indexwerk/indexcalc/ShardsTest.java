package org.indexwerk.indexcalc;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.eclipse.microprofile.config.ConfigProvider;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.formats.Book;
import org.indexwerk.indexcalc.inputs.BatchIntake;
import org.indexwerk.indexcalc.inputs.Lineage;
import org.indexwerk.indexcalc.shards.Claim;
import org.indexwerk.indexcalc.shards.Progress;
import org.indexwerk.indexcalc.shards.Shards;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.streams.ShardEntry;
import org.indexwerk.platform.streams.ShardGroup;
import org.indexwerk.testing.WithServers;
import org.indexwerk.testing.facts.Books;
import org.junit.jupiter.api.Test;

@QuarkusTest
@WithServers
class ShardsTest {

    private static final String INDEX =
            "{id: %s, currency: EUR, start: {date: 2024-03-07, level: 100}, basket: {weights: {%s}}}";

    @Inject
    Shards shards;

    @Inject
    ShardGroup group;

    @Inject
    BatchIntake batches;

    @Inject
    Sql sql;

    @Test
    void aReplicaThatJoinsTakesHalfOfTheShardsAndLeavesTheOthersAsTheyAre() {
        Book book = Books.of(files(20).toArray(String[]::new));
        Upstreams upstreams = new Upstreams(false);
        Published published = new Published();
        Map<Integer, Shards.Owner> before = shards.check(List.of());
        Set<Integer> kept;
        try (KafkaConsumer<byte[], byte[]> other = otherMember()) {
            Upstreams.awaitThat(() -> {
                other.poll(Duration.ofMillis(20));
                return other.assignment().size() == ShardEntry.SHARDS / 2;
            });
            kept = group.shards();
            upstreams.send(Books.whole(book), Books.LONG_AFTER, null);
            Upstreams.awaitThat(() -> sql.number("SELECT count(*) FROM shard WHERE batch = 1") == kept.size());

            assertThat(kept).hasSize(ShardEntry.SHARDS / 2);
            assertThat(book.definitions())
                    .allMatch(index -> published.closes(index.id()).isEmpty()
                            != kept.contains(batches.view().lineage().shardOf(index.id())));
            assertThat(shards.finished().batch()).isZero();
        }
        upstreams.awaitQuiet();

        published.assertSameAs(book);
        assertThat(published.versions()).hasSize(40).containsOnly(1);
        assertThat(undisturbedSince(before)).isEqualTo(kept);
    }

    @Test
    void aReplicaThatWakesUpInALaterEpochWritesNothing() {
        Upstreams upstreams = new Upstreams(false);
        Claim frozen = shards.claim(List.of(3), group.replica()).get(0);
        upstreams.restartService();

        assertThat(shards.fenced(List.of(frozen), () -> sql.update("UPDATE shard SET batch = 99")))
                .isFalse();
        shards.advance(List.of(new Shards.Report(frozen, new Progress(99, 0), new Progress(99, 0))));

        assertThat(frozen.isLost()).isTrue();
        assertThat(sql.number("SELECT max(batch) FROM shard")).isZero();
    }

    @Test
    void anIndexOnTwoFamiliesDisturbsOnlyTheirShardsAndOneOnASingleFamilyNone() {
        List<String> files = files(4);
        Upstreams upstreams = new Upstreams(false);
        Published published = new Published();
        upstreams.load(Books.whole(Books.of(files.toArray(String[]::new))), Books.LONG_AFTER);
        Lineage apart = batches.view().lineage();
        Map<Integer, Shards.Owner> before = shards.check(List.of());

        upstreams.load(defining("A-ON-I0", "I0: 100%", files), Books.LONG_AFTER);
        assertThat(undisturbedSince(before)).hasSize(ShardEntry.SHARDS);

        upstreams.load(defining("BOTH", "I1: 50%, I2: 50%", files), Books.LONG_AFTER);
        assertThat(undisturbedSince(before))
                .hasSize(ShardEntry.SHARDS - 2)
                .doesNotContain(apart.shardOf("I1"), apart.shardOf("I2"));
        published.assertSameAs(Books.of(files.toArray(String[]::new)));
        assertThat(published.versions()).hasSize(12).containsOnly(1);
    }

    private static List<String> files(int indices) {
        List<String> files = new ArrayList<>(List.of("prices/A.csv", "date,close\n2024-03-07,10\n2024-03-08,11\n"));
        for (int i = 0; i < indices; i++) {
            files.addAll(List.of("indices/I" + i + ".yaml", INDEX.formatted("I" + i, "A: 100%")));
        }
        return files;
    }

    private static FactSet defining(String id, String weights, List<String> files) {
        String text = INDEX.formatted(id, weights);
        files.addAll(List.of("indices/" + id + ".yaml", text));
        return new FactSet(Map.of(id, text), List.of(), Map.of(), Map.of(), Map.of(), List.of(), List.of(), List.of());
    }

    private Set<Integer> undisturbedSince(Map<Integer, Shards.Owner> before) {
        Map<Integer, Shards.Owner> now = new HashMap<>(shards.check(List.of()));
        now.entrySet().retainAll(before.entrySet());
        return now.keySet();
    }

    private static KafkaConsumer<byte[], byte[]> otherMember() {
        Map<String, Object> settings = Map.of(
                "bootstrap.servers",
                ConfigProvider.getConfig().getValue("kafka.bootstrap.servers", String.class),
                "group.id",
                "indexwerk.index-calc",
                "heartbeat.interval.ms",
                100,
                "partition.assignment.strategy",
                CooperativeStickyAssignor.class.getName());
        KafkaConsumer<byte[], byte[]> member =
                new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        member.subscribe(List.of("indexwerk.levels"));
        return member;
    }
}
