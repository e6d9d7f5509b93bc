package org.indexwerk.marketdata.rulings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.is;
import static org.indexwerk.marketdata.Requests.newestBatch;
import static org.indexwerk.marketdata.Requests.postJson;
import static org.indexwerk.marketdata.Requests.postSeen;

import io.quarkus.test.common.TestResourceScope;
import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.util.List;
import org.indexwerk.contracts.versions.ActionVersions;
import org.indexwerk.engine.actions.OpenItem;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.marketdata.corrections.IndexCalcStub;
import org.indexwerk.marketdata.journal.Journal;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
@WithServers
@WithTestResource(value = IndexCalcStub.class, scope = TestResourceScope.GLOBAL)
class RulingsApiTest {
    private static final String RULINGS = "facts/rulings";
    private static final String COMING = "2090-03-13";
    private static final String PAST = "2020-03-13";

    @Inject
    Journal journal;

    @BeforeEach
    void aCloseWouldBeRestated() {
        IndexCalcStub.restate("100.01");
    }

    @Test
    void aRulingIsRefusedOnceTheActionIsNoLongerAsItWasSeen() {
        dividend("SEEN", COMING, 0.5, "announced");
        String first = version("SEEN");
        dividend("SEEN", COMING, 0.7, "announced");
        postSeen("operator", RULINGS, first, ruling("SEEN", COMING, "confirm", ""))
                .statusCode(412);

        String amended = version("SEEN");
        postSeen("committee", RULINGS, amended, ruling("SEEN", COMING, "cancel", ""))
                .statusCode(200);
        postSeen("operator", RULINGS, amended, ruling("SEEN", COMING, "confirm", ""))
                .statusCode(412);

        assertThat(action("SEEN").status()).isEqualTo(CorporateAction.Status.CANCELLED);
    }

    @Test
    void anotherSourcesWordOutdatesWhatWasSeenAlthoughTheActionStaysHeld() {
        dividend("VOICES", COMING, 0.5, "confirmed");
        postJson("feed", "facts/actions?source=one", "[" + row("VOICES", COMING, 0.6, "confirmed") + "]")
                .statusCode(200);
        String seen = version("VOICES");
        postJson("feed", "facts/actions?source=one", "[" + row("VOICES", COMING, 0.9, "confirmed") + "]")
                .statusCode(200);

        postSeen("operator", RULINGS, seen, ruling("VOICES", COMING, "confirm", ", 'source': 'one'"))
                .statusCode(412);
    }

    @Test
    void aConfirmationThatRestatesClosesWaitsForASecondPerson() {
        dividend("LATE", PAST, 0.5, "announced");
        long before = newestBatch();

        int number = postJson("operator", RULINGS, ruling("LATE", PAST, "confirm", ""))
                .statusCode(202)
                .body("correction.preview.indices[0].restated", is(1))
                .extract()
                .path("correction.number");
        assertThat(newestBatch()).isEqualTo(before);
        postJson("operator", "corrections/" + number + "/approval", "").statusCode(403);
        postJson("committee", "corrections/" + number + "/approval", "").statusCode(200);

        assertThat(action("LATE").isConfirmed()).isTrue();
        assertThat(OpenItem.of(journal.known().facts(), "LATE")).isEmpty();
    }

    @Test
    void aLateConfirmationThatRestatesNothingCountsAtOnce() {
        dividend("UNHELD", PAST, 0.5, "announced");
        IndexCalcStub.answer("[]");

        postSeen("operator", RULINGS, version("UNHELD"), ruling("UNHELD", PAST, "confirm", ""))
                .statusCode(200);

        assertThat(action("UNHELD").isConfirmed()).isTrue();
    }

    @Test
    void anAppliedActionIsCancelledOnlyAsItsPreviewShowed() {
        dividend("UNDONE", PAST, 0.5, "confirmed");
        String seen = version("UNDONE");
        String cancel = ruling("UNDONE", PAST, "cancel", "");
        postJson("operator", RULINGS, cancel).statusCode(409);
        postSeen("operator", RULINGS, seen, cancel).statusCode(428);

        String outdated = previewed("UNDONE", cancel);
        IndexCalcStub.restate("100.02");
        postSeen("operator", RULINGS, seen, outdated).statusCode(412);
        int number = postSeen("operator", RULINGS, seen, previewed("UNDONE", cancel))
                .statusCode(202)
                .extract()
                .path("correction.number");
        assertThat(action("UNDONE").isConfirmed()).isTrue();
        postJson("committee", "corrections/" + number + "/approval", "").statusCode(200);

        assertThat(action("UNDONE").status()).isEqualTo(CorporateAction.Status.CANCELLED);
    }

    @Test
    void aBlankReasonIsRefused() {
        dividend("BLANK", COMING, 0.5, "announced");

        for (String blank : List.of(" ", "\u00a0", "\u200b", "-")) {
            postJson("operator", RULINGS, ruling("BLANK", COMING, "confirm", "").replace("As released", blank))
                    .statusCode(400);
        }
    }

    private static String previewed(String instrument, String cancel) {
        String version = postJson("operator", RULINGS + "/preview", cancel)
                .statusCode(200)
                .extract()
                .path("correction.version");
        return ruling(instrument, PAST, "cancel", ", 'preview': '" + version + "'");
    }

    private static void dividend(String instrument, String exDate, double amount, String status) {
        postJson(
                        "feed",
                        "facts",
                        "{'prices': [{'date': '%s', 'instrument': '%s', 'close': 10}], 'actions': [%s]}"
                                .formatted(PAST, instrument, row(instrument, exDate, amount, status)))
                .statusCode(200);
    }

    private static String row(String instrument, String exDate, double amount, String status) {
        return "{'instrument': '%s', 'type': 'cash_dividend', 'ex_date': '%s', 'amount': %s, 'status': '%s'}"
                .formatted(instrument, exDate, amount, status);
    }

    private static String ruling(String instrument, String exDate, String decision, String more) {
        return "{'action': '%s/%s/cash_dividend', 'decision': '%s', 'reason': 'As released'%s}"
                .formatted(instrument, exDate, decision, more);
    }

    private CorporateAction action(String instrument) {
        return journal.known().facts().allActionsOf(instrument).get(0);
    }

    private String version(String instrument) {
        return '"' + ActionVersions.of(action(instrument), journal.known().facts()) + '"';
    }
}
