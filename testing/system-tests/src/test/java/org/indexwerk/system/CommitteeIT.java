package org.indexwerk.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.indexwerk.cli.remote.DataFolder;
import org.indexwerk.testing.RunningPlatform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Proposals and votes on a running platform, whose closes must end up as {@code calc} gives them with the decisions. */
@ExtendWith(SharedPlatform.class)
class CommitteeIT {
    private static final Path SCENARIOS = SharedPlatform.ROOT.resolve("testing/scenarios/books");
    private static final List<String> MEMBERS = List.of("chair", "member-2", "member-3");

    private final RunningPlatform platform;

    CommitteeIT(RunningPlatform platform) {
        this.platform = platform;
    }

    @Test
    void whatEveryMemberVotesForIsCalculatedAnnouncedAndRecorded() throws IOException {
        Path book = Books.renamed(
                platform,
                SCENARIOS.resolve("decisions-layers"),
                Map.of("SHORT", "CSHORT", "ON", "CON", "MIX", "CMIX", "TARGET", "CTARGET", "A", "CA", "B", "CB"));
        Path decisions =
                Files.move(book.resolve("decisions.yaml"), platform.newFolder().resolve("decisions.yaml"));
        platform.command("load", book, "--to", "2024-03-06").orThrow();

        String number = platform.command("committee", "propose", "--file", decisions, "--as", "chair")
                .orThrow()
                .out()
                .strip();
        assertThat(vote(number, "for", "committee").statusCode()).isEqualTo(403);
        assertThat(vote(number, "for", "chair").body()).contains("\"state\":\"open\"", "\"rule\":\"unanimous\"");
        assertThat(vote(number, "against", "chair").statusCode()).isEqualTo(409);
        assertThat(vote(number, "for", "member-2").body()).contains("\"state\":\"open\"");
        assertThat(get("market-data", "decisions?index=CSHORT")).contains("\"items\":[]");
        assertThat(platform.command("committee", "vote", number, "for", "--as", "member-3")
                        .orThrow()
                        .out())
                .contains("It is accepted");
        platform.command("load", book).orThrow();

        Books.assertCloses(platform, book.resolve("expected"));
        assertThat(get("publication", "indices/CSHORT")).contains("\"state\":\"terminated\"", "\"decimals\":3");
        assertThat(get("publication", "indices/CSHORT/definition")).contains("underlying: CB", "leverage: \"-3\"");
        assertThat(get("publication", "indices/CSHORT/chronicle"))
                .contains("\"number\":3,\"from\":\"2024-03-12\"", "\"termination\":\"2024-03-18\"");
        assertThat(get("publication", "indices/CON/chronicle"))
                .contains("{\"from\":\"2024-03-13\",\"resumes\":\"2024-03-15\"}");
        assertThat(platform.published("/api/v1/indices/CSHORT/announcements"))
                .filteredOn(row -> row.matches("\\d+,.*"))
                .hasSize(7)
                .anyMatch(
                        row -> row.contains("the level is multiplied by 100. Reason: Rounding distorts the returns."));
        assertThat(get("market-data", "records?action=decision&subject=CSHORT"))
                .contains("decision.amend", "is set to 50.4 by expert judgement", "proposal " + number);
        assertThat(get("index-calc", "indices/CSHORT/closes/2024-03-08/explanation"))
                .contains("\"kind\":\"decision\"", "\"source\":\"proposal " + number + "\"");
    }

    @Test
    void aMajorityCanRestateAndRevokeButNotBreakAnIndex() throws IOException {
        Map<String, String> names = new HashMap<>(Books.prefixed("CM", "TOP", "P", "Q", "R", "S", "Tech", "Mining"));
        Path book = Books.renamed(platform, SCENARIOS.resolve("decisions-selection"), names);
        Path spring = Files.move(
                book.resolve("decisions/spring.yaml"), platform.newFolder().resolve("spring.yaml"));
        platform.command("load", book).orThrow();

        HttpResponse<String> unmarked = post("proposals", Files.readString(spring), "chair");
        assertThat(unmarked.statusCode()).isEqualTo(409);
        assertThat(unmarked.body()).contains("It would change published closes", "CMTOP: from 2024-03-11");
        assertThat(post("proposals?retroactive=true", excluding("2024-04-01"), "chair")
                        .body())
                .contains("It would make an index incalculable", "No candidate passes the selection of 2024-04-05");
        assertThat(post("proposals", excluding("2028-01-01"), "chair").body())
                .contains("It would make an index incalculable", "tried on the facts of 2024-04-26");
        assertThat(get("market-data", "proposals?index=CMTOP")).contains("\"items\":[]");

        String lost = numberOf(post("proposals?retroactive=true", Files.readString(spring), "chair"));
        vote(lost, "against", "member-2");
        assertThat(vote(lost, "against", "member-3").body()).contains("\"state\":\"rejected\"");
        assertThat(vote(lost, "for", "chair").statusCode()).isEqualTo(409);
        String dropped = numberOf(post("proposals?retroactive=true", Files.readString(spring), "chair"));
        assertThat(post("proposals/" + dropped + "/withdrawal", "{\"reason\": \"No\"}", "member-2")
                        .statusCode())
                .isEqualTo(403);
        assertThat(post("proposals/" + dropped + "/withdrawal", "{\"reason\": \"Too soon\"}", "chair")
                        .body())
                .contains("\"state\":\"withdrawn\"");

        carry(post("proposals?retroactive=true", Files.readString(spring), "chair"));
        awaitLevels(book.resolve("expected"));
        assertThat(get("publication", "indices/CMTOP")).contains("\"state\":\"suspended\"");
        assertThat(get("index-calc", "indices/CMTOP")).contains("\"state\":\"suspended\"");

        carry(post("proposals/revocations?retroactive=true", """
                {"index": "CMTOP", "type": "suspend", "effective": "2024-04-24", "reason": "The review is over"}""", "chair"));
        Files.delete(book.resolve("decisions/exclusion.yaml"));
        Books.write(
                book,
                "decisions.yaml",
                platform.command("committee", "decisions", "--index", "CMTOP")
                        .orThrow()
                        .out());
        awaitLevels(Books.calculated(platform, book));
        assertThat(Books.publishedCloses(platform, "CMTOP")).last().asString().startsWith("2024-04-26");
        assertThat(get("publication", "indices/CMTOP")).contains("\"state\":\"closed\"");
        assertThat(platform.published("/api/v1/indices/CMTOP/announcements"))
                .anyMatch(row -> row.contains("Revoked: The index is suspended from 2024-04-24"));
    }

    @Test
    void aVoteCountsOnlyForWhatWasShownAndAProposalThatCannotPassIsClosed() throws IOException {
        Path book = platform.newFolder();
        Books.write(book, "indices/CAMEND.yaml", weighted("{CX: 50%, CY: 50%}"));
        Books.write(book, "prices/all.csv", "date,CX,CY\n2025-03-03,10,20\n2025-03-04,11,20\n");
        platform.command("load", book).orThrow();
        HttpResponse<String> later = post("proposals", amendment("2031-01-06", "{CX: 100%}"), "chair");
        assertThat(later.body())
                .contains(
                        "basket.weights.CX changes from 50% to 100%",
                        "basket.weights.CY was 50%, and is no longer set");
        String number = numberOf(later);
        String seen = platform.send(
                        platform.request("market-data", "operator", "/api/v1/proposals/" + number + "/preview"))
                .headers()
                .firstValue("ETag")
                .orElseThrow();
        String rival = numberOf(post("proposals", amendment("2030-01-07", "{CX: 40%, CY: 60%}"), "chair"));
        assertThat(platform.command("committee", "close", rival).err()).contains("can still pass");

        carry(post("proposals", amendment("2030-01-07", "{CX: 70%, CY: 30%}"), "chair"));

        assertThat(platform.send(request("proposals/" + number + "/votes", "{\"vote\": \"for\"}", "chair")
                                .header("If-Match", seen))
                        .statusCode())
                .isEqualTo(412);
        assertThat(platform.command("committee", "preview", number).orThrow().out())
                .contains("CX changes from 70% to 100%");
        assertThat(platform.command("committee", "close", rival, "--as", "member-2")
                        .orThrow()
                        .out())
                .contains("It is rejected. Closed by member-2", "has been taken already");
    }

    private static String weighted(String weights) {
        return "{id: CAMEND, currency: EUR, committee: majority, start: {date: 2025-03-03, level: 100}, basket: {weights: "
                + weights + "}}";
    }

    private static String amendment(String date, String weights) {
        return "{index: CAMEND, type: amend, effective: %s, reason: Balance, definition: '%s'}"
                .formatted(date, weighted(weights));
    }

    private static String excluding(String date) {
        StringBuilder all = new StringBuilder();
        for (String stock : List.of("CMP", "CMQ", "CMR")) {
            all.append("- {index: CMTOP, type: exclude, effective: %s, instrument: %s, reason: Doubt}%n"
                    .formatted(date, stock));
        }
        return all.toString();
    }

    private void carry(HttpResponse<String> proposal) throws IOException {
        String number = numberOf(proposal);
        vote(number, "for", "chair");
        assertThat(vote(number, "for", "member-3").body()).contains("\"state\":\"accepted\"", "\"rule\":\"majority\"");
    }

    private void awaitLevels(Path results) throws IOException {
        List<String> expected = withoutVersions(Books.closes(results).get("CMTOP"));
        RunningPlatform.await(
                "CMTOP has its last close",
                () -> Books.publishedCloses(platform, "CMTOP").size() == expected.size());
        Books.assertSame("CMTOP", withoutVersions(Books.publishedCloses(platform, "CMTOP")), expected);
    }

    private static List<String> withoutVersions(List<String> rows) {
        return rows.stream().map(row -> row.substring(0, row.lastIndexOf(','))).toList();
    }

    private static String numberOf(HttpResponse<String> proposal) {
        Matcher number = Pattern.compile("\"number\":(\\d+)").matcher(proposal.body());
        assertThat(number.find()).as(proposal.body()).isTrue();
        return number.group(1);
    }

    private HttpResponse<String> vote(String number, String vote, String member) throws IOException {
        return post("proposals/" + number + "/votes", "{\"vote\": \"" + vote + "\"}", member);
    }

    private HttpResponse<String> post(String route, String body, String name) throws IOException {
        return platform.send(request(route, body, name));
    }

    private HttpRequest.Builder request(String route, String body, String name) throws IOException {
        String token = MEMBERS.contains(name)
                ? new DataFolder(platform.data()).credentials().memberToken(name)
                : platform.token(name);
        return platform.request("market-data", null, "/api/v1/" + route)
                .header("Authorization", "Bearer " + token)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body));
    }

    private String get(String service, String route) {
        return platform.send(platform.request(service, "operator", "/api/v1/" + route)
                        .header("Accept", "application/json, */*;q=0.5"))
                .body();
    }
}
