package org.indexwerk.indexcalc;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.arc.Arc;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.results.PublishedClose;
import org.indexwerk.engine.facts.CheckRule;
import org.indexwerk.engine.facts.Confirmation;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.formats.Book;
import org.indexwerk.indexcalc.records.Records;
import org.indexwerk.testing.WithServers;
import org.indexwerk.testing.facts.Books;
import org.indexwerk.testing.facts.Mistake;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The orders in which two sources can deliver Tuesday's values. The indices close at 18:00, and the cut-off is at 20:00. */
@QuarkusTest
@WithServers
class TwoSourcesTest {
    private static final LocalDate TUESDAY = LocalDate.of(2024, 3, 5);
    private static final String INDEX =
            "id: %s\ncurrency: USD\nstart: {date: 2024-03-04, level: 100}\nhours: {close: \"18:00\"}\n%s\n";

    private Upstreams upstreams;
    private Published published;

    @BeforeEach
    void mondayIsClosed() {
        upstreams = new Upstreams(false);
        published = new Published();
        String monday = "date,close\n2024-03-04,%s\n";
        Book book = Books.of(
                "indices/ONE.yaml", INDEX.formatted("ONE", "basket: {weights: {A: 100%}}"),
                "indices/ABROAD.yaml", INDEX.formatted("ABROAD", "basket: {weights: {E: 100%}}"),
                "indices/DEPOSIT.yaml", INDEX.formatted("DEPOSIT", "cash: {rate: {id: R}}"),
                "instruments.csv", "id,currency\nA,USD\nE,EUR\n",
                "checks.csv", "of,fallback\nprices,yes\nfx,yes\n",
                "prices/A.csv", monday.formatted(50),
                "prices/E.csv", monday.formatted(10),
                "second_prices/A.csv", monday.formatted(50),
                "fx/EURUSD.csv", monday.formatted(1.25),
                "second_fx/USDEUR.csv", monday.formatted(0.8),
                "rates/R.csv", monday.formatted(3.6),
                "second_rates/R.csv", monday.formatted(3.6));
        upstreams.load(Books.whole(book), Instant.parse("2024-03-04T18:05:00Z"));
    }

    @Test
    void aCloseWaitsForTheSecondValueAndNoLonger() {
        send("18:05", SeriesKind.CLOSES, "A", 21);
        assertThat(waitsFor("ONE")).containsExactly("the second source's close of A");

        send("18:10", SeriesKind.SECOND_CLOSES, "A", 21.01);
        assertThat(close("ONE")).isEqualTo("42.00 in version 1");
    }

    @Test
    void aSecondValueThatComesAfterTheCutOffWithdrawsTheCloseOnlyIfItDiffers() {
        send("18:05", SeriesKind.CLOSES, "A", 51);
        send("18:06", SeriesKind.RATES, "R", 3.6);
        assertThat(waitsFor("DEPOSIT")).containsExactly("the second source's rate R");
        upstreams.moveClockTo(at("20:00"));
        assertThat(close("ONE")).isEqualTo("102.00 in version 1");
        assertThat(published.events("DEPOSIT")).extracting(Event::kind).containsExactly(Event.Kind.UNCHECKED);

        send("20:30", SeriesKind.SECOND_RATES, "R", 3.6);
        send("20:31", SeriesKind.SECOND_CLOSES, "A", 52);
        assertThat(close("DEPOSIT")).isEqualTo("100.01 in version 1");
        assertThat(published.events("DEPOSIT")).isEmpty();
        assertThat(published.withdrawnLevel("ONE", TUESDAY)).isEqualTo("102.00");

        upstreams.load(
                FactSet.EMPTY.withConfirmations(
                        List.of(Confirmation.picking(Confirmation.Pick.SECOND, "A", TUESDAY, "Checked"))),
                at("21:00"));
        assertThat(close("ONE")).isEqualTo("104.00 in version 2");
    }

    @Test
    void theSecondValueStandsInAtTheCutOffAndGivesWayToALateFirst() {
        send("18:05", SeriesKind.SECOND_CLOSES, "A", 51);
        send("18:06", SeriesKind.CLOSES, "E", 10);
        send("18:07", SeriesKind.SECOND_FX, "USDEUR", 0.78125);
        upstreams.restartService();
        upstreams.moveClockTo(at("19:59"));
        assertThat(waitsFor("ONE")).containsExactly("the first source's close of A");
        assertThat(waitsFor("ABROAD")).containsExactly("the first source's FX rate EURUSD");

        upstreams.moveClockTo(at("20:00"));
        assertThat(close("ONE")).isEqualTo("102.00 in version 1");
        assertThat(close("ABROAD")).isEqualTo("102.40 in version 1");
        assertThat(published.events("ONE")).extracting(Event::kind).containsExactly(Event.Kind.SECOND_SOURCE);

        send("21:00", SeriesKind.CLOSES, "A", 51.02);
        assertThat(close("ONE")).isEqualTo("102.04 in version 2");
        assertThat(published.events("ONE")).isEmpty();
    }

    @Test
    void aRuleAloneMakesTheFirstEveningWait() {
        upstreams.load(
                FactSet.EMPTY.withChecks(List.of(new CheckRule(SeriesKind.CLOSES, "E", TUESDAY, 0.1, false, true))),
                at("12:00"));
        send("18:05", SeriesKind.FX, "EURUSD", 1.25);
        send("18:06", SeriesKind.CLOSES, "E", 10);

        assertThat(waitsFor("ABROAD"))
                .containsExactly("the second source's close of E", "the second source's FX rate EURUSD");
    }

    @Test
    void withoutItsRuleADayThatClosedOnTheSecondSourceWaitsAgain() {
        send("20:05", SeriesKind.SECOND_CLOSES, "A", 51);
        assertThat(close("ONE")).isEqualTo("102.00 in version 1");

        FactSet rule = FactSet.EMPTY.withChecks(List.of(new CheckRule(SeriesKind.CLOSES, null, null, 0.1, true, true)));
        upstreams.send(upstreams.correction(rule, FactSet.EMPTY, at("21:00")));
        upstreams.awaitQuiet();

        assertThat(published.withdrawnLevel("ONE", TUESDAY)).isEqualTo("102.00");
        assertThat(waitsFor("ONE")).containsExactly("the close of A");
    }

    private void send(String time, SeriesKind kind, String id, double value) {
        upstreams.load(Mistake.series(kind, id, TUESDAY, value), at(time));
    }

    private static Instant at(String time) {
        return Instant.parse(TUESDAY + "T" + time + ":00Z");
    }

    private String close(String index) {
        assertThat(published.closes(index)).containsKey(TUESDAY);
        PublishedClose close = published.closes(index).get(TUESDAY);
        return close.level() + " in version " + close.version();
    }

    private List<String> waitsFor(String index) {
        assertThat(published.closes(index)).doesNotContainKey(TUESDAY);
        return Arc.container().select(Records.class).get().statuses().get(index).waitsFor();
    }
}
