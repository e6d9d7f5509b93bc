package org.indexwerk.publication.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.indexwerk.publication.testing.Publisher.publish;
import static org.indexwerk.publication.testing.Publisher.publishLevel;
import static org.indexwerk.publication.vendors.TestVendor.licence;
import static org.indexwerk.testing.vendors.FixMessages.entries;
import static org.indexwerk.testing.vendors.FixMessages.subscribe;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Instant;
import java.util.Map;
import org.indexwerk.contracts.results.Results;
import org.indexwerk.publication.testing.EventStream;
import org.indexwerk.publication.testing.Publisher;
import org.indexwerk.publication.testing.Update;
import org.indexwerk.publication.vendors.TestVendor;
import org.indexwerk.testing.Callers;
import org.indexwerk.testing.WithServers;
import org.indexwerk.testing.vendors.FixClient;
import org.junit.jupiter.api.Test;

@QuarkusTest
@WithServers
class StaleLevelsTest {
    @Inject
    Clock clock;

    @Test
    void levelsOnSilentMembersAreMarkedInTheApiOnTheStreamAndOnFix() throws Exception {
        publish(Update.basket("MUTE").close("2024-01-02", "100.00"));
        publish(Results.Feed.LIVE);
        Instant noon = Publisher.moveToNoon(clock);
        try (TestVendor vendor = new TestVendor("fix-stale", licence("MUTE"), Map.of("fix", Map.of()));
                FixClient client = new FixClient(
                                Integer.parseInt(vendor.issued("fix.port")), "fix-stale", vendor.issued("fix.password"))
                        .awaitLogon();
                EventStream stream = new EventStream("?index=MUTE").startReading()) {
            client.send(subscribe("r", "3", "MUTE"));
            client.next("W");

            publishLevel("MUTE", noon.plusSeconds(30), 101, true);
            assertThat(state()).isEqualTo("stale");
            assertThat(entries(client.next("X"), 270, 58)).containsExactly("101.00 stale");
            assertThat(isMarked(stream, 101)).isTrue();

            publishLevel("MUTE", noon.plusSeconds(31), 102);
            assertThat(entries(client.next("X"), 270, 58)).containsExactly("102.00 stale");

            publishLevel("MUTE", noon.plusSeconds(32), 103, false);
            assertThat(state()).isEqualTo("live");
            assertThat(entries(client.next("X"), 270, 58)).containsExactly("103.00 -");
            assertThat(isMarked(stream, 103)).isFalse();
        }
    }

    private static boolean isMarked(EventStream stream, double level) {
        return stream.awaitEvent("levels", levels -> levels.at("/0/level").asDouble() == level)
                .data()
                .at("/0/stale")
                .asBoolean();
    }

    private static String state() {
        return Callers.as("operator").get("/api/v1/indices/MUTE").jsonPath().getString("state");
    }
}
