package org.indexwerk.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.testing.RunningPlatform;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@Order(1)
@ExtendWith(SharedPlatform.class)
class LoadIT {
    @Test
    void aLoadPublishesWhatCalcGives(RunningPlatform platform) throws IOException {
        Path book = Books.example(platform, "ONCE", "AUD");

        platform.command("load", book).orThrow();

        Books.assertCloses(platform, Books.calculated(platform, book));
        assertThat(platform.published("/api/v1/indices/ONCESILVER4/events"))
                .anyMatch(event -> event.contains("2025-03-12,reset"));
        assertThat(platform.command("status").orThrow().out()).containsPattern("ONCEPAY4VT +waiting +2025-");
    }

    @Test
    void aVisitorFindsNothingOfALoadedIndexThenItsLevelsAndThenItsMembers(RunningPlatform platform) throws IOException {
        Path book = platform.newFolder();
        Books.write(book, "indices/CLIENT.yaml", """
                id: CLIENT
                name: A client's index
                currency: EUR
                start: {date: 2025-03-03, level: 100}
                basket: {weights: {ROWAN: 50%, ALDER: 50%}}
                """);
        String prices = "date,instrument,close\n2025-03-03,ROWAN,10\n2025-03-03,ALDER,10\n"
                + "2025-03-04,ROWAN,11\n2025-03-05,ROWAN,12\n2025-03-05,ALDER,12\n";
        Books.write(book, "prices/all.csv", prices);

        assertThat(platform.command("load", book).orThrow().err()).contains("1 index is private");
        Books.write(book, "prices/all.csv", prices + "2025-03-04,ALDER,-1\n");
        assertThat(platform.command("load", book, "--public").status()).isEqualTo(2);
        assertThat(visit(platform, "CLIENT")).doesNotContain("client", "120.00");
        assertThat(platform.send(platform.request("index-calc", "feed", "/api/v1/indices/CLIENT/definition"))
                        .statusCode())
                .isEqualTo(403);

        // The late close restates a day, with a cause that names the member.
        Books.write(book, "prices/all.csv", prices + "2025-03-04,ALDER,11\n");
        platform.command("load", book, "--public").orThrow();
        assertThat(visit(platform, "CLIENT"))
                .contains("120.00", "Facts came after the close")
                .doesNotContain("ROWAN", "ALDER");

        platform.command("visibility", "CLIENT", "--public", "--holdings").orThrow();
        assertThat(visit(platform, "CLIENT")).contains("ROWAN", "the close of ALDER");
    }

    @Test
    void loadingInStepsAndAgainRestatesNothing(RunningPlatform platform) throws IOException {
        Path book = Books.example(platform, "STEPS", "NZD");

        // Between a selection day and its adjustment day, and on the day of a reset.
        assertLoadsInSteps(platform, book, Books.calculated(platform, book), "2025-03-12", "2025-06-17");
    }

    /** Between them, the two books have every kind of series. */
    @Test
    void fieldsWeightsAndForwardsAreLoadedWithTheirBook(RunningPlatform platform) throws IOException {
        Path equities = Books.equities(platform);
        Path futures = Books.FUTURES;

        assertLoadsInSteps(platform, equities, Books.calculated(platform, equities), "2015-03-11");
        assertLoadsInSteps(platform, futures, futures.resolve("expected"), "2015-01-08");
    }

    @Test
    void theRealBookGivesItsExpectedLevels(RunningPlatform platform) throws IOException {
        Path book = Books.reference("books/real");

        assertLoadsInSteps(platform, book, book.resolve("expected"), "2013-04-12", "2020-03-16");
    }

    @Test
    void aLoadWithAnErrorChangesNothingAndListsEveryProblem(RunningPlatform platform) throws IOException {
        Path book = Books.example(platform, "BAD", "SGD");
        Files.writeString(
                book.resolve("prices/generated.csv"),
                "2025-08-01,BADXAG,-1,\n2025-08-04,BADXAG,high,\n",
                StandardOpenOption.APPEND);
        String before = progress(platform);

        RunningPlatform.Outcome load = platform.command("load", book);

        assertThat(load.status()).isEqualTo(2);
        assertThat(load.err()).contains("prices/generated.csv, line 955", "prices/generated.csv, line 956");
        assertThat(progress(platform)).isEqualTo(before);
    }

    @Test
    void aValueThatDiffersFromAnAcceptedOneIsRefusedAndBothAreNamed(RunningPlatform platform) {
        String close = "{\"prices\": [{\"date\": \"2025-01-02\", \"instrument\": \"TWICE\", \"close\": %s}]}";
        assertThat(platform.postJson("market-data", "feed", "/api/v1/facts", close.formatted("10.5"))
                        .statusCode())
                .isBetween(200, 201);

        var refusal = platform.postJson("market-data", "feed", "/api/v1/facts", close.formatted("11.5"));

        assertThat(refusal.statusCode()).isEqualTo(409);
        assertThat(refusal.body()).contains("10.5", "11.5");
    }

    private static String visit(RunningPlatform platform, String index) {
        return Stream.of(
                        "/?q=ID",
                        "/indices/ID",
                        "/indices/ID/closes/2025-03-04",
                        "/indices/ID/holdings.csv",
                        "/api/v1/indices/ID/levels",
                        "/announcements.atom?index=ID")
                .map(route -> platform.send(platform.request("publication", null, route.replace("ID", index)))
                        .body())
                .collect(Collectors.joining());
    }

    private static void assertLoadsInSteps(RunningPlatform platform, Path book, Path results, String... steps)
            throws IOException {
        for (String to : steps) {
            platform.command("load", book, "--to", to).orThrow();
            Books.closes(results)
                    .forEach((index, all) -> Books.assertSame(
                            index + " up to " + to, Books.publishedCloses(platform, index), upTo(to, all)));
        }
        platform.command("load", book).orThrow();
        Books.assertCloses(platform, results);

        String before = progress(platform);
        platform.command("load", book).orThrow();
        assertThat(progress(platform)).isEqualTo(before);
        Books.assertCloses(platform, results);
    }

    /** A backtest is scaled to the start level, so it exists only once the start date's prices do. */
    private static List<String> upTo(String date, List<String> closes) {
        List<String> rows = closes.stream()
                .filter(row -> row.substring(0, date.length()).compareTo(date) <= 0)
                .toList();
        return rows.stream().allMatch(row -> row.contains(",backtest,")) ? List.of() : rows;
    }

    private static String progress(RunningPlatform platform) {
        return platform.send(platform.request("market-data", "feed", "/api/v1/progress"))
                .body();
    }
}
