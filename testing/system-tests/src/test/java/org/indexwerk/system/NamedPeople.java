package org.indexwerk.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.indexwerk.cli.remote.DataFolder;
import org.indexwerk.testing.RunningPlatform;

/** Four eyes and a vote on a platform that runs without {@code --one-person}. */
record NamedPeople(RunningPlatform platform) {
    private static final String CONFIGURED = "iw_from-the-environment";

    /** For {@code INDEXWERK_AUTH_TOKENS}: a member of the committee, with the hash of the token above. */
    static final String SETTING =
            "configured:committee:f9c763681ca081787d8c9aa57ead91ed8c9173183bdf60fd8582f1780309b62b";

    void approveAndVote() throws IOException {
        Path book = platform.newFolder();
        Books.write(book, "indices/NAMED.yaml", """
                id: NAMED
                currency: EUR
                start: {date: 2025-03-03, level: 100}
                basket: {weights: {HOLLY: 100%}}
                """);
        Books.write(book, "prices/HOLLY.csv", "date,close\n2025-03-03,10\n2025-03-04,11\n");
        platform.command("load", book).orThrow();
        String added = platform.command("user", "add", "added", "--role", "committee")
                .orThrow()
                .out()
                .strip();

        approve(book, added);
        vote(added);

        platform.command("user", "remove", "added").orThrow();
        assertThat(post(added, "proposals/1/votes", "{}").statusCode()).isEqualTo(401);
        assertThat(platform.command("committee", "members").out()).isEqualTo("configured\n");
    }

    private void approve(Path book, String added) throws IOException {
        Books.write(book, "prices/HOLLY.csv", "date,close\n2025-03-03,10\n2025-03-04,12\n");
        String number = firstNumber(platform.command("load", book, "--correct", "A wrong close", "--four-eyes")
                .orThrow()
                .out());

        assertThat(platform.command("correction", "approve", number).err()).contains("a shared token is nobody's");
        platform.withEnvironment("INDEXWERK_TOKEN", added);
        assertThat(platform.runAsProcess(List.of("correction", "approve", number, "--data", platform.data()))
                        .orThrow()
                        .out())
                .contains("applied by added");
    }

    private void vote(String added) throws IOException {
        String number = firstNumber(platform.command(
                        "committee", "propose", "suspend", "NAMED", "--effective", "2030-01-02", "--reason", "A trial")
                .orThrow()
                .out());
        String votes = "proposals/" + number + "/votes";
        String inFavour = "{\"vote\": \"for\"}";

        assertThat(platform.command("committee", "vote", number, "for").status())
                .isEqualTo(2);
        assertThat(platform.command("committee", "vote", number, "for", "--as", "added")
                        .err())
                .contains("--one-person");
        String derived = new DataFolder(platform.data()).credentials().memberToken("chair");
        assertThat(post(derived, votes, inFavour).statusCode()).isEqualTo(401);
        assertThat(post(added, votes, inFavour).body()).contains("\"state\":\"open\"");
        assertThat(post(CONFIGURED, votes, inFavour).body()).contains("\"state\":\"accepted\"");
    }

    private HttpResponse<String> post(String token, String route, String json) {
        return platform.send(platform.request("market-data", null, "/api/v1/" + route)
                .header("Authorization", "Bearer " + token)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json)));
    }

    private static String firstNumber(String text) {
        return Pattern.compile("\\d+")
                .matcher(text)
                .results()
                .findFirst()
                .orElseThrow()
                .group();
    }
}
