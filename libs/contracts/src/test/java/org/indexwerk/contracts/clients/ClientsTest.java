package org.indexwerk.contracts.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.indexwerk.contracts.Messages;
import org.indexwerk.contracts.corrections.CorrectionQuery;
import org.indexwerk.contracts.corrections.CorrectionView;
import org.indexwerk.contracts.corrections.Withdrawals;
import org.indexwerk.contracts.feed.HeldTick;
import org.indexwerk.contracts.paging.Page;
import org.indexwerk.contracts.records.RecordQuery;
import org.indexwerk.contracts.versions.Versions;
import org.junit.jupiter.api.Test;

class ClientsTest implements Transport {
    private final MarketDataClient marketData = Clients.of(MarketDataClient.class, this);
    private final List<RestCall> calls = new ArrayList<>();
    private String reply = "{}";

    @Override
    public byte[] send(RestCall call) {
        calls.add(call);
        return reply.getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public RuntimeException unreadable(IOException cause) {
        return new IllegalStateException("Unreadable.", cause);
    }

    @Test
    void aUsersTextStaysOneSegmentOrOneValue() {
        marketData.versions("close", "A/B ?", "1&limit=2", 5);

        assertThat(calls.get(0).to("http://127.0.0.1:1/").build().uri())
                .hasToString("http://127.0.0.1:1/api/v1/versions/close/A%2FB%20%3F?after=1%26limit%3D2&limit=5");
    }

    @Test
    void anEmptyParameterIsLeftOutAndAListIsRepeated() {
        RecordsClient records = Clients.of(RecordsClient.class, this);

        records.search(new RecordQuery("a b", "", null, null, null, null), null, 7);
        records.verify(List.of("one", "two"));
        records.verify(List.of());

        assertThat(calls)
                .extracting(RestCall::target)
                .containsExactly(
                        "/api/v1/records?text=a%20b&limit=7",
                        "/api/v1/records/verification?anchor=one&anchor=two", "/api/v1/records/verification");
    }

    @Test
    void aBodyHasItsTypeAndOnlyWhatIsSafeMayBeSentAgain() {
        CorrectionQuery query = CorrectionQuery.of("desk", "Why", null, false);

        marketData.withdrawFacts(query, "ab\"c", Withdrawals.of("close", "V", "2024-03-28", null));
        marketData.correct(query, null, new byte[] {1});
        marketData.feed();

        assertThat(calls.get(0).body())
                .asString(StandardCharsets.UTF_8)
                .isEqualTo("{\"withdraw\":[{\"kind\":\"close\",\"id\":\"V\",\"date\":\"2024-03-28\"}]}");
        assertThat(calls.get(1).body()).containsExactly(1);
        assertThat(calls)
                .extracting(RestCall::headers)
                .containsExactly(
                        Map.of("Content-Type", "application/json", "If-Match", "\"ab%22c\""),
                        Map.of("Content-Type", "application/zip"),
                        Map.of("Accept", "application/json"));
        assertThat(calls).extracting(RestCall::method).containsExactly("POST", "POST", "GET");
        assertThat(calls).extracting(RestCall::idempotent).containsExactly(false, true, true);
    }

    @Test
    void aReplyKeepsItsVersionAndItsTrailingZerosAndMaySayMore() {
        reply = """
                {"items": [{"number": 3, "state": "pending", "version": "as-sent", "ofALaterRelease": 1,
                  "preview": {"batch": 9, "indices": [{"id": "A", "days": [{"date": "2024-03-28", "before": 100.10}]}]}}]}""";

        CorrectionView correction =
                marketData.corrections(null, null, 1).items().get(0);

        assertThat(correction.version()).isEqualTo("as-sent");
        assertThat(correction.preview().indices().get(0).days().get(0).before()).hasToString("100.10");
    }

    @Test
    void aHeldTickIsWrittenWithItsVersionAndReadBackTheSame() {
        HeldTick tick = new HeldTick("V", 20, 10, Instant.EPOCH, "feed", 4, true, 0, 20).followedBy(21);
        reply = Messages.json().valueToTree(List.of(tick)).toString();

        assertThat(reply)
                .endsWith("\"newestPrice\":21.0,\"version\":\"" + Versions.of("V", "feed", 4, 20.0, 10.0) + "\"}]");
        assertThat(marketData.heldTicks()).containsExactly(tick);
    }

    @Test
    void aReplyOfAnotherProgramIsUnreadable() {
        reply = "<html>";

        assertThatThrownBy(marketData::feed).hasMessage("Unreadable.");
    }

    @Test
    void allPagesAreFetched() {
        Map<String, Page<Integer>> later = Map.of("2", new Page<>(List.of(3), null));

        assertThat(Page.all(after -> after == null ? new Page<>(List.of(1, 2), "2") : later.get(after)))
                .containsExactly(1, 2, 3);
    }
}
