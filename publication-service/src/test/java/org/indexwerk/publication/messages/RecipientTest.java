package org.indexwerk.publication.messages;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.indexwerk.publication.matters.Matter;
import org.indexwerk.publication.matters.MatterKind;
import org.junit.jupiter.api.Test;

class RecipientTest {
    private static final Matter BOTH = new Matter(
            MatterKind.WAITING,
            "today",
            true,
            "OURS and THEIRS wait",
            "They wait for V and SECRET.",
            Map.of("OURS", "It waits for V.", "THEIRS", "It waits for SECRET."),
            List.of(new Matter.Step("See why", "/desk/indices/THEIRS")));

    @Test
    void aRecipientForOneIndexHearsNothingOfAnother() {
        assertThat(recipient(List.of("OURS"), List.of(), List.of()).shareOf(BOTH))
                .get()
                .extracting(Matter::title, Matter::detail, Matter::link)
                .containsExactly("Waiting: OURS", "It waits for V.", "/desk/indices");
        assertThat(recipient(List.of("OTHER"), List.of(), List.of()).shareOf(BOTH))
                .isEmpty();
    }

    @Test
    void whatMayStopEveryIndexPassesAFilterByIndex() {
        Recipient narrow = recipient(List.of("OURS"), List.of(), List.of());

        assertThat(narrow.shareOf(plain(MatterKind.SERVICE, "index-calc"))).isPresent();
        assertThat(narrow.shareOf(plain(MatterKind.CORRECTION, "7"))).isEmpty();
    }

    @Test
    void kindsAreChosenOrLeftOut() {
        assertThat(recipient(List.of(), List.of("waiting"), List.of()).shareOf(BOTH))
                .contains(BOTH);
        assertThat(recipient(List.of(), List.of("doubt"), List.of()).shareOf(BOTH))
                .isEmpty();
        assertThat(recipient(List.of(), List.of(), List.of("waiting")).shareOf(BOTH))
                .isEmpty();
    }

    @Test
    void thatMessagesDoNotArriveIsToldOnlyToTheOthers() {
        Recipient ops = recipient(List.of(), List.of(), List.of());

        assertThat(ops.shareOf(plain(MatterKind.DELIVERY, Recipient.subjectOfFailure("ops"))))
                .isEmpty();
        assertThat(ops.shareOf(plain(MatterKind.DELIVERY, Recipient.subjectOfFailure("boss"))))
                .isPresent();
    }

    @Test
    void aReportsDayFollowsTheClocksOfItsZone() {
        ReportTime berlin = ReportTime.parse("20:00", "Europe/Berlin");

        assertThat(berlin.endOf(LocalDate.parse("2024-03-30"))).isEqualTo("2024-03-30T19:00:00Z");
        assertThat(berlin.endOf(LocalDate.parse("2024-03-31"))).isEqualTo("2024-03-31T18:00:00Z");
        assertThat(berlin.lastEnded(Instant.parse("2024-03-31T17:59:59Z"))).isEqualTo("2024-03-30");
        assertThat(berlin.lastEnded(Instant.parse("2024-03-31T18:00:00Z"))).isEqualTo("2024-03-31");
    }

    private static Matter plain(MatterKind kind, String subject) {
        return new Matter(kind, subject, true, "A title", "A cause.", Map.of(), List.of());
    }

    private static Recipient recipient(List<String> indices, List<String> kinds, List<String> except) {
        return new Recipient(1, "ops", indices, kinds, except, Duration.ZERO, null);
    }
}
