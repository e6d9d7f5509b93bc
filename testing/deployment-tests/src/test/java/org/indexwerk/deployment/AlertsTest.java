package org.indexwerk.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AlertsTest {
    private static final Path CASES =
            Tools.ROOT.resolve("testing/deployment-tests/src/test/resources/alert-cases.yaml");

    @TempDir
    Path folder;

    @Test
    void eachAlertFiresOnItsFaultAndNotOtherwise() throws IOException {
        test(Queries.alerts().toString()).orFail();
    }

    @Test
    void anAlertThatCannotFireIsFound() throws IOException {
        Tools.Outcome outcome = test(Queries.alerts().toString().replace("_silent) == 1", "_silent) == 2"));

        assertThat(outcome.status()).isNotZero();
        assertThat(outcome.out() + outcome.err()).contains("IndexwerkFeedSilent");
    }

    @Test
    void eachAlertHasACaseAndASectionInTheManual() {
        List<String> alerts = Queries.alerts().findValuesAsText("alert");

        assertThat(cases().findValuesAsText("alert")).hasSameElementsAs(alerts);
        assertThat(Tools.read(Tools.ROOT.resolve("docs/alerts.md")).lines().filter(line -> line.startsWith("### ")))
                .containsExactlyElementsOf(
                        alerts.stream().map(alert -> "### " + alert).toList());
    }

    @Test
    void theDashboardsQueriesAreValid() throws IOException {
        parse(Queries.ofDashboard()).orFail();
        assertThat(parse(List.of("rate(indexwerk_indices)")).status()).isNotZero();
    }

    private Tools.Outcome parse(List<String> queries) throws IOException {
        List<?> rules = IntStream.range(0, queries.size())
                .mapToObj(i -> Map.of("record", "query" + i, "expr", queries.get(i)))
                .toList();
        Path file = write("queries.yaml", Map.of("groups", List.of(Map.of("name", "dashboard", "rules", rules))));
        return Tools.run(Tools.need("promtool"), "check", "rules", file);
    }

    private Tools.Outcome test(String rules) throws IOException {
        Files.writeString(folder.resolve("rules.yaml"), rules);
        List<?> tests = cases().valueStream()
                .flatMap(example -> Stream.of(run(example, 0), run(example, 1)))
                .toList();
        Path file = write(
                "tests.yaml",
                Map.of("rule_files", List.of("rules.yaml"), "evaluation_interval", "15s", "tests", tests));
        return Tools.run(Tools.need("promtool"), "test", "rules", file);
    }

    /** {@code firing} is the number of alerts to expect, and the position of the values that cause it. */
    private static Map<String, ?> run(JsonNode example, int firing) {
        List<?> series = example.get("series")
                .propertyStream()
                .map(each -> Map.of(
                        "series",
                        each.getKey(),
                        "values",
                        each.getValue().get(firing).asText()))
                .toList();
        String count =
                "count(ALERTS{alertname=%s, alertstate=\"firing\"}) or vector(0)".formatted(example.get("alert"));
        Map<String, ?> expectation = Map.of(
                "expr", count, "eval_time", "20m", "exp_samples", List.of(Map.of("labels", "{}", "value", firing)));
        return Map.of("interval", "15s", "input_series", series, "promql_expr_test", List.of(expectation));
    }

    private static JsonNode cases() {
        try {
            return Tools.YAML.readTree(CASES.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Path write(String name, Object yaml) throws IOException {
        return Files.writeString(folder.resolve(name), Tools.YAML.writeValueAsString(yaml));
    }
}
