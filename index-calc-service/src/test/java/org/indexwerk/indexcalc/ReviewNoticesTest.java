package org.indexwerk.indexcalc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.equalTo;

import io.quarkus.test.junit.QuarkusTest;
import java.time.LocalDate;
import java.util.List;
import org.indexwerk.contracts.results.Notice;
import org.indexwerk.engine.review.ProForma;
import org.indexwerk.testing.Callers;
import org.indexwerk.testing.WithServers;
import org.indexwerk.testing.facts.Books;
import org.junit.jupiter.api.Test;

/** The two largest of A, B and C. On Monday, 2024-03-04, C overtakes B, and Wednesday is the adjustment day. */
@QuarkusTest
@WithServers
class ReviewNoticesTest {
    private static final String AHEAD = "selection: first monday, adjustment: first wednesday";

    private final Published published = new Published();
    private Upstreams upstreams;

    @Test
    void aSelectionIsAnnouncedOnlyOnceEveryCandidateHasItsClose() {
        start(AHEAD);
        closes("2024-03-04,A,10", "2024-03-04,B,10");
        assertThat(published.closes("TOP").lastKey()).isEqualTo("2024-03-04");
        assertThat(published.outlook("TOP").proForma()).isNull();
        assertThat(published.notices("TOP")).isEmpty();

        closes("2024-03-04,C,11");

        assertThat(published.outlook("TOP").proForma().instruments(ProForma.Change.ADDED))
                .containsExactly("C");
        assertThat(published.notices("TOP")).singleElement().satisfies(notice -> {
            assertThat(notice.date()).isEqualTo("2024-03-04");
            assertThat(notice.title()).isEqualTo("Review of 2024-03-06: 1 addition, 1 deletion");
            assertThat(notice.text()).contains("Additions: C (Cedar).", "Deletions: B.", "turnover is 50.0%");
        });

        day("2024-03-05");
        day("2024-03-06");
        assertThat(published.outlook("TOP").proForma()).isNull();
        assertThat(titles()).hasSize(1);
    }

    @Test
    void aLateShareCountRevisesTheAnnouncement() {
        start(AHEAD);
        day("2024-03-04");

        send("shares.csv", "date,instrument,shares\n2024-03-01,B,900\n");

        assertThat(titles())
                .containsExactly(
                        "Review of 2024-03-06: 1 addition, 1 deletion",
                        "Review of 2024-03-06: 0 additions, 0 deletions");
    }

    @Test
    void aPostponementIsAnnouncedWithItsReasonAsSoonAsThatIsKnown() {
        start(AHEAD);
        day("2024-03-04");
        day("2024-03-05");
        upstreams.restartService();

        send("disruptions.csv", "date,instrument,kind\n2024-03-06,C,suspension\n");

        Notice notice = published.notices("TOP").get(1);
        assertThat(notice.title()).isEqualTo("The adjustment of 2024-03-06 is postponed to 2024-03-07");
        assertThat(notice.text()).startsWith("On 2024-03-06, C is disrupted (suspension).");

        day("2024-03-06");
        assertThat(published.outlook("TOP").proForma().expectedDay()).isEqualTo("2024-03-07");
        day("2024-03-07");
        assertThat(titles()).hasSize(2);
    }

    @Test
    void aSelectionOnTheAdjustmentDayIsAnnouncedWithThatClose() {
        start("adjustment: first monday");

        day("2024-03-04");

        assertThat(published.notices("TOP")).singleElement().satisfies(notice -> assertThat(notice.text())
                .contains("Additions: C (Cedar).", "took place at the close of 2024-03-04"));
    }

    @Test
    void aLoadedHistoryAnnouncesNoReviewOfThePast() {
        start(AHEAD);

        closes(LocalDate.parse("2024-03-04")
                .datesUntil(LocalDate.parse("2024-06-05"))
                .filter(date -> date.getDayOfWeek().getValue() < 6)
                .flatMap(date -> List.of(date + ",A,10", date + ",B,10", date + ",C,11").stream())
                .toArray(String[]::new));

        assertThat(titles()).containsExactly("Review of 2024-06-05: 0 additions, 0 deletions");
    }

    @Test
    void whatIsUpcomingIsToldToStaffAloneAlsoAsItWasSeenOnAnEarlierDay() {
        start(AHEAD);
        day("2024-03-04");
        day("2024-03-05");

        Callers.as("committee")
                .get("/api/v1/upcoming?days=1")
                .then()
                .body("on", equalTo("2024-03-05"))
                .body("items.status", contains("selected"))
                .body("proFormas[0].positions.change", contains("kept", "deleted", "added"));
        Callers.as("operator")
                .get("/api/v1/upcoming?index=TOP&on=2024-03-01&days=7")
                .then()
                .body("items.kind", contains("selection", "adjustment"))
                .body("proFormas", empty());
        Callers.as("operator").get("/api/v1/upcoming?index=NONE").then().statusCode(404);
        Callers.as("operator").get("/api/v1/upcoming?days=0").then().statusCode(400);
        Callers.as("vendor").get("/api/v1/upcoming").then().statusCode(403);
    }

    private void start(String days) {
        upstreams = new Upstreams(false);
        send(
                "indices/TOP.yaml",
                """
                id: TOP
                name: Top two
                currency: EUR
                start: {date: 2024-03-01, level: 100}
                basket:
                  weighting: equal
                  selection: {count: 2}
                  review: {months: [3, 4, 6], %s}
                """.formatted(days),
                "instruments.csv",
                "id,name,currency\nA,,EUR\nB,,EUR\nC,Cedar,EUR\n",
                "shares.csv",
                "date,instrument,shares\n2024-01-01,A,300\n2024-01-01,B,100\n2024-01-01,C,100\n",
                "prices/all.csv",
                "date,instrument,close\n2024-03-01,A,10\n2024-03-01,B,10\n2024-03-01,C,8\n");
    }

    private void day(String date) {
        closes(date + ",A,10", date + ",B,10", date + ",C,11");
    }

    private void closes(String... rows) {
        send("prices/all.csv", "date,instrument,close\n" + String.join("\n", rows) + "\n");
    }

    private void send(String... pathsAndTexts) {
        upstreams.load(Books.whole(Books.of(pathsAndTexts)), Books.LONG_AFTER);
    }

    private List<String> titles() {
        return published.notices("TOP").stream().map(Notice::title).toList();
    }
}
