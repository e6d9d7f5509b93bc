package org.indexwerk.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The PromQL of the alerts and of the dashboard. */
final class Queries {
    private static final Pattern SELECTOR = Pattern.compile("\\b([a-z]+_\\w+)\\b(?!\\()(?:\\{([^}]*)})?");
    private static final Pattern MATCHER = Pattern.compile("(\\w+)(!=|=~|=)\"([^\"]*)\"");
    private static final Pattern GROUPING = Pattern.compile("by \\(([^)]*)\\) \\((?:\\w+\\()?(\\w+)");

    /** Prometheus adds these when it scrapes. */
    private static final Set<String> TARGET_LABELS = Set.of("namespace", "pod");

    private Queries() {}

    static JsonNode alerts() {
        return Tools.parse(Tools.ROOT.resolve("k8s/monitoring/alerts.yaml")).get("spec");
    }

    static List<String> ofDashboard() {
        return Tools.parse(Tools.ROOT.resolve("k8s/monitoring/dashboard.json")).findValuesAsText("expr").stream()
                .map(query -> query.replace("$__rate_interval", "1m"))
                .toList();
    }

    /** The metrics, labels and label values of a query that no line of the scrape has. */
    static List<String> missing(String query, List<String> scrape) {
        List<List<String>> wanted = new ArrayList<>();
        SELECTOR.matcher(query).results().forEach(selector -> {
            wanted.add(List.of(selector.group(1), ""));
            MATCHER.matcher(Objects.requireNonNullElse(selector.group(2), ""))
                    .results()
                    .filter(label -> !TARGET_LABELS.contains(label.group(1)))
                    .forEach(label -> wanted.add(List.of(
                            selector.group(1),
                            label.group(1) + "=\"" + (label.group(2).equals("=~") ? "" : label.group(3) + "\""))));
        });
        GROUPING.matcher(query).results().forEach(grouping -> Stream.of(
                        grouping.group(1).split(", "))
                .filter(label -> !TARGET_LABELS.contains(label))
                .forEach(label -> wanted.add(List.of(grouping.group(2), label + "=\""))));
        assertThat(wanted).as("the metrics in %s", query).isNotEmpty();
        return wanted.stream()
                .filter(want -> scrape.stream()
                        .noneMatch(line -> line.startsWith(want.get(0) + "{") && line.contains(want.get(1))))
                .map(want -> String.join(" ", want).strip())
                .toList();
    }
}
