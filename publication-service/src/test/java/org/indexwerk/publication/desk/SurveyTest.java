package org.indexwerk.publication.desk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.indexwerk.contracts.actions.Alert;
import org.indexwerk.contracts.calculation.CalculationProgress;
import org.indexwerk.contracts.calculation.Holdup;
import org.indexwerk.contracts.calculation.IndexStanding;
import org.indexwerk.contracts.calculation.Interruption;
import org.indexwerk.contracts.clients.Clients;
import org.indexwerk.contracts.clients.RestCall;
import org.indexwerk.contracts.clients.Transport;
import org.indexwerk.contracts.collectors.CollectorView;
import org.indexwerk.contracts.feed.FeedState;
import org.indexwerk.contracts.paging.CountedPage;
import org.indexwerk.contracts.paging.Page;
import org.indexwerk.publication.matters.Agenda;
import org.indexwerk.publication.matters.Matter;
import org.indexwerk.publication.matters.MatterKind;
import org.indexwerk.publication.storage.StoredJson;
import org.indexwerk.publication.testing.Doubts;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SurveyTest implements Survey.Asker, Transport {
    private static final Instant TEN = Instant.parse("2024-01-03T10:00:00Z");
    private static final LocalDate DAY = LocalDate.parse("2024-01-03");

    /** By the route's last segment. One that is missing does not answer. */
    private final Map<String, Object> replies = new HashMap<>();

    @BeforeEach
    void allIsWell() {
        replies.put("indices", List.of());
        replies.put("progress", new CalculationProgress(1, 1, null));
        replies.put("doubts", Doubts.of());
        replies.put("feed", new FeedState("none", TEN, null));
        replies.put("collectors", List.of());
        replies.put("held-ticks", List.of());
        replies.put("alerts", new CountedPage<>(List.of(), 0));
        replies.put("reviews", new CountedPage<>(List.of(), 0));
        replies.put("corrections", new Page<>(List.of(), null));
        replies.put("proposals", new Page<>(List.of(), null));
    }

    @Test
    void indicesThatWaitForTheSameThingAreOneMatter() {
        replies.put(
                "indices",
                IntStream.range(0, 10_000)
                        .mapToObj(i -> waiting("I" + i, "the close of V"))
                        .toList());

        assertThat(agenda().listed()).singleElement().satisfies(matter -> {
            assertThat(matter.title()).isEqualTo("I0, I1, I2, I3 and 9,996 others wait");
            assertThat(matter.detail()).isEqualTo("The close of 3 Jan 2024 waits for the close of V.");
        });
    }

    @Test
    void fiveHundredIndicesThatWaitForOneFileAreOneMatterWhileItArrivesInParts() {
        List<IndexStanding> all = IntStream.range(0, 500)
                .mapToObj(i -> waiting("I" + i, "the close of S" + i))
                .toList();
        replies.put("indices", all);
        List<Matter> atFirst = agenda().calling();
        replies.put("indices", all.subList(499, 500));

        assertThat(atFirst).singleElement().satisfies(matter -> {
            assertThat(matter.title()).isEqualTo("I0, I1, I2, I3 and 496 others wait");
            assertThat(matter.detail()).startsWith("The close of 3 Jan 2024 waits for the close of S0, ");
            assertThat(matter.causes())
                    .hasSize(500)
                    .containsEntry("I7", "The close of 3 Jan 2024 waits for the close of S7.");
            assertThat(agenda().calling()).extracting(Matter::key).containsExactly(matter.key());
        });
    }

    @Test
    void whileACollectorAwaitsTheDaysFileOnlyItsLatenessCalls() {
        replies.put("indices", List.of(waiting("A", "the close of V"), waiting("B", "the close of W")));
        replies.put("collectors", List.of(evening(DAY)));
        assertThat(agenda().calling()).isEmpty();

        CollectorView.Matter late = new CollectorView.Matter("missing", "2024-01-03", "evening has no prices", "");
        replies.put("collectors", List.of(evening(DAY, late)));
        assertThat(agenda().calling())
                .extracting(Matter::title)
                .containsExactly("evening has no prices, and A and B wait");

        replies.put("collectors", List.of(evening(DAY.plusDays(1))));
        assertThat(agenda().calling()).extracting(Matter::title).containsExactly("A and B wait");
    }

    @Test
    void aCloseInCentsCallsOnceAndDoesNotSettleTheWaitForIt() {
        replies.put("indices", List.of(waiting("A", "the close of V")));
        String wait = agenda().calling().get(0).key();
        Interruption heldBack = Interruption.heldBack(TEN, "the close of 2024-01-03");
        replies.put(
                "indices",
                List.of(
                        new IndexStanding("A", "waiting", null, DAY, TEN, List.of("a person"), null, heldBack),
                        waiting("ON-A", "the close of A")));
        replies.put("doubts", Doubts.of(Doubts.about("V", "A")));
        replies.put("alerts", new CountedPage<>(List.of(priceCheck("V")), 1));

        Agenda agenda = agenda();

        assertThat(agenda.calling()).extracting(Matter::title).containsExactly("A waits for V on 3 Jan 2024");
        assertThat(agenda.listed())
                .extracting(Matter::kind)
                .containsExactly(MatterKind.DOUBT, MatterKind.WAITING, MatterKind.LIVE, MatterKind.ACTION);
        assertThat(agenda.holds(wait)).isTrue();
    }

    @Test
    void aServiceThatDoesNotAnswerIsAMatterAndItsKindsAreUnknown() {
        replies.keySet().removeAll(Set.of("indices", "progress", "doubts"));

        Agenda agenda = agenda();

        assertThat(agenda.calling()).extracting(Matter::key).containsExactly("service/index-calc");
        assertThat(MatterKind.values())
                .filteredOn(kind -> !agenda.knows(kind))
                .containsExactly(
                        MatterKind.DOUBT, MatterKind.HOLDUP, MatterKind.FAILED, MatterKind.WAITING, MatterKind.LIVE);
    }

    @Test
    void aListThatIsCutShortLeavesItsKindUnknown() {
        replies.put("alerts", new CountedPage<>(List.of(priceCheck("V")), 2));

        assertThat(agenda().knows(MatterKind.ACTION)).isFalse();
        assertThat(agenda().calling()).extracting(Matter::kind).containsExactly(MatterKind.ACTION);
    }

    @Test
    void aHoldupIsNamedAndNobodyIsAskedToForceACloseDuringIt() {
        String awaited = "rebalance to finish batch 7";
        replies.put("indices", List.of(waiting("A", awaited)));
        replies.put("progress", new CalculationProgress(6, 1, new Holdup(List.of("rebalance"), awaited, TEN)));

        assertThat(agenda().listed()).singleElement().satisfies(matter -> {
            assertThat(matter.title()).isEqualTo("The calculation waits for rebalance to finish batch 7");
            assertThat(matter.detail()).contains("A close is due for A.");
            assertThat(matter.steps()).extracting(Matter.Step::label).containsExactly("See the indices");
        });
    }

    @Test
    void liveLevelsThatWaitForTheSameThingAreOneMatter() {
        Interruption silver = new Interruption("stale", TEN, "ticks of XAG");
        replies.put(
                "indices",
                List.of(
                        interrupted("LONG", silver),
                        interrupted("LATE", new Interruption("held_back", TEN, "index-calc to catch up")),
                        interrupted("SHORT", silver)));

        assertThat(agenda().calling())
                .extracting(Matter::title, Matter::link)
                .containsExactly(
                        tuple("The live levels of LONG and SHORT are stale", "/desk/feed"),
                        tuple("The live levels of LATE are held back", "/desk/indices/LATE"));
    }

    @Override
    public <C, T> Supplier<T> ask(Class<C> client, Function<C, T> question) {
        return () -> question.apply(Clients.of(client, this));
    }

    @Override
    public byte[] send(RestCall call) {
        Object reply = replies.get(call.segments().get(call.segments().size() - 1));
        if (reply == null) {
            throw new Declined(503, "It does not answer.", List.of());
        }
        return StoredJson.write(reply).getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public RuntimeException unreadable(IOException cause) {
        return new UncheckedIOException(cause);
    }

    private Agenda agenda() {
        return new Survey(this, true).agenda("", index -> index.equals("ON-A") ? Set.of("A") : Set.of());
    }

    private static IndexStanding waiting(String id, String awaited) {
        return new IndexStanding(id, "waiting", null, DAY, TEN, List.of(awaited), null, null);
    }

    private static IndexStanding interrupted(String id, Interruption liveLevels) {
        return new IndexStanding(id, "closed", null, null, null, List.of(), null, liveLevels);
    }

    private static Map<String, Object> evening(LocalDate awaited, CollectorView.Matter... matters) {
        return Map.of("name", "evening", "awaitedDay", awaited, "matters", List.of(matters));
    }

    private static Alert priceCheck(String instrument) {
        return new Alert("price_check", instrument, DAY, null, null, null, null, null, true, "It fell.", List.of());
    }
}
