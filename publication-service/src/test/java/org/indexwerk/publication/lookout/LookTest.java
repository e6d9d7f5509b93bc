package org.indexwerk.publication.lookout;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.indexwerk.publication.matters.Agenda;
import org.indexwerk.publication.matters.Matter;
import org.indexwerk.publication.matters.MatterKind;
import org.indexwerk.publication.messages.Recipient;
import org.junit.jupiter.api.Test;

class LookTest {
    private static final Matter DOUBT = matter(MatterKind.DOUBT, "V");
    private static final Matter WAITING = matter(MatterKind.WAITING, "late");

    private final Map<Long, Entry> ledger = new TreeMap<>();
    private final List<Recipient> recipients = new ArrayList<>(List.of(recipient(1, "ops", 0)));
    private Instant now = Instant.parse("2024-01-03T18:00:00Z");
    private long numbered;

    @Test
    void aMatterIsToldOnceAndOnceMoreWhenItIsSettled() {
        assertThat(during(4, agenda(DOUBT))).containsExactly("ops: V");
        assertThat(during(3600, agenda(DOUBT))).isEmpty();
        assertThat(during(3600, agenda())).containsExactly("ops: Settled: V");
        assertThat(ledger).isEmpty();
        assertThat(during(4, agenda(DOUBT))).containsExactly("ops: V");
    }

    @Test
    void whatPassesByItselfWithinItsGraceCallsNobody() {
        assertThat(during(28, agenda(WAITING))).isEmpty();
        assertThat(during(2, agenda(DOUBT))).isEmpty();
        assertThat(during(120, agenda())).isEmpty();
        assertThat(during(32, agenda(WAITING))).containsExactly("ops: late");
    }

    @Test
    void aMatterThatIsMissingFromOneLookIsNeitherSettledNorToldAgain() {
        during(4, agenda(DOUBT));

        assertThat(during(2, agenda())).isEmpty();
        assertThat(during(60, agenda(DOUBT))).isEmpty();
    }

    @Test
    void aServiceThatDoesNotAnswerSettlesNothing() {
        during(4, agenda(DOUBT));
        Agenda silent = agenda();
        silent.markUnknown(MatterKind.DOUBT);

        assertThat(during(3600, silent)).isEmpty();
        assertThat(during(60, agenda(DOUBT))).isEmpty();
    }

    @Test
    void aMatterForWhichAnotherStandsInIsNotSettled() {
        during(40, agenda(WAITING));
        Agenda doubted = agenda(DOUBT);
        doubted.keepOpen(MatterKind.WAITING, "late");

        assertThat(during(600, doubted)).containsExactly("ops: V");
        assertThat(during(60, agenda())).containsExactly("ops: Settled: V", "ops: Settled: late");
    }

    @Test
    void aSecondAddressHearsOnlyOfWhatNobodyHasTakenUp() {
        recipients.add(recipient(2, "boss", 900));
        during(4, agenda(DOUBT, matter(MatterKind.CORRECTION, "7")));
        ledger.computeIfPresent(
                2L,
                (number, entry) -> new Entry(
                        number,
                        entry.key(),
                        entry.kind(),
                        entry.title(),
                        entry.seenSince(),
                        entry.raisedAt(),
                        null,
                        entry.told(),
                        true));
        Agenda both = agenda(DOUBT, matter(MatterKind.CORRECTION, "7"));

        assertThat(during(898, both)).isEmpty();
        assertThat(during(3600, both)).containsExactly("boss: Not taken up: V");
        assertThat(during(4, agenda())).containsExactly("ops: Settled: V", "ops: Settled: 7", "boss: Settled: V");
    }

    @Test
    void aNewRecipientHearsOfWhatIsOpenAlready() {
        during(60, agenda(DOUBT));
        recipients.add(recipient(2, "late", 0));

        assertThat(during(60, agenda(DOUBT))).containsExactly("late: V");
    }

    @Test
    void doubtsThatComeOverSeveralLooksShareOneMessage() {
        List<String> told = new ArrayList<>();
        for (int count = 100; count <= 500; count += 100) {
            told.addAll(during(2, doubts(count)));
        }
        told.addAll(during(60, doubts(500)));

        assertThat(told).containsExactly("ops: S0, and 499 more of this kind");
    }

    @Test
    void doubtsThatNeverStopComingAreStillToldWithinAMinute() {
        List<String> told = new ArrayList<>();
        for (int count = 1; count <= 20; count++) {
            told.addAll(during(2, doubts(count)));
        }

        assertThat(told).first().asString().startsWith("ops: S0");
    }

    @Test
    void doubtsThatNeverStopComingAreToldInBatches() {
        List<String> told = new ArrayList<>();
        for (int count = 1; count <= 60; count++) {
            told.addAll(during(2, doubts(count)));
        }

        assertThat(told).hasSizeBetween(2, 4);
    }

    /** Looks every two seconds, and returns who was told what. */
    private List<String> during(int seconds, Agenda agenda) {
        List<String> told = new ArrayList<>();
        for (int passed = 0; passed < seconds; passed += 2) {
            Look look = new Look(List.copyOf(ledger.values()), agenda, recipients, now);
            look.ended.forEach(entry -> ledger.remove(entry.number()));
            look.changed.forEach(entry -> ledger.put(entry.number(), entry));
            for (Matter matter : look.fresh) {
                numbered++;
                ledger.put(
                        numbered,
                        new Entry(
                                numbered,
                                matter.key(),
                                matter.kind(),
                                matter.title(),
                                now,
                                null,
                                null,
                                Map.of(),
                                false));
            }
            look.calls.forEach(call ->
                    told.add(call.recipient().name() + ": " + call.message().subject()));
            now = now.plusSeconds(2);
        }
        return told;
    }

    private static Agenda doubts(int count) {
        return agenda(IntStream.range(0, count)
                .mapToObj(i -> matter(MatterKind.DOUBT, "S" + i))
                .toArray(Matter[]::new));
    }

    private static Agenda agenda(Matter... matters) {
        Agenda agenda = new Agenda();
        agenda.add(List.of(matters));
        return agenda;
    }

    private static Matter matter(MatterKind kind, String name) {
        return new Matter(kind, name, true, name, "Its cause.", new Matter.Step("See it", "/desk"));
    }

    private static Recipient recipient(long id, String name, int afterSeconds) {
        return new Recipient(id, name, List.of(), List.of(), List.of(), Duration.ofSeconds(afterSeconds), null);
    }
}
