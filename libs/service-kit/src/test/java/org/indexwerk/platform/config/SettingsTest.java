package org.indexwerk.platform.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    private static final Path ROOT = Path.of(System.getProperty("indexwerk.root"));
    private static final String NAME = "(indexwerk\\.[a-z0-9.-]+)";
    private static final Pattern READ_IN_JAVA =
            Pattern.compile("(?:ConfigProperty\\(\\s*name = |(?:SETTING|_KEY) = |Values?\\(|streams\\(config, )\""
                    + NAME + "\"(?:,\\s*defaultValue = \"([^\"]*)\")?");
    private static final Pattern SET_IN_PROPERTIES = Pattern.compile("(?m)^" + NAME + "=(.*)$");
    private static final Pattern USED_IN_PROPERTIES = Pattern.compile("\\$\\{" + NAME + "(?::([^}]*))?}");
    private static final Pattern ROW = Pattern.compile("(?m)^\\| `([a-z][a-z0-9.-]+)` \\| `?([^|`]*)`? \\|");

    @ParameterizedTest
    @CsvSource({
        "indexwerk.closes.cut-off, soon",
        "indexwerk.closes.cut-off, -2h",
        "indexwerk.replicas.lease, 500ms",
        "indexwerk.ticks.queue, 0",
        "indexwerk.ticks.queue, 3e5",
        "indexwerk.fix.port, 70000",
        "indexwerk.fix.comp-id, INDEX WERK",
        "indexwerk.kafka.prefix, a/b",
        "indexwerk.metrics.readers, everyone",
        "indexwerk.vendors.allow-plain-http, flase",
        "indexwerk.services.market-data.url, market-data:8080",
        "kafka.bootstrap.servers, kafka",
        "quarkus.datasource.jdbc.url, postgres://db/name"
    })
    void aWrongValueIsRefusedByItsSettingsName(String name, String value) {
        assertThat(problems(Map.of(name, value))).singleElement().asString().startsWith(name + " (");
    }

    @Test
    void aDatabasesUrlIsNotRepeatedBecauseItMayHoldAPassword() {
        assertThat(problems(Map.of("quarkus.datasource.jdbc.url", "postgres://me:hunter2@db/name")))
                .singleElement()
                .asString()
                .doesNotContain("hunter2");
    }

    @Test
    void aMisspeltNameIsRefusedButTheCommandLinesOwnVariablesAreNot() {
        assertThat(problems(Map.of("INDEXWERK_CLOSES_CUTOFF", "1h", "INDEXWERK_TOKEN_FEED", "iw_x")))
                .containsExactly(
                        "INDEXWERK_CLOSES_CUTOFF is no setting. Remove it, or use one of INDEXWERK_CLOSES_CUT_OFF.");
    }

    @Test
    void theCodeTheRulesAndTheManualHaveTheSameSettingsAndDefaults() throws IOException {
        Map<String, String> inCode = defaultsInCode();
        Map<String, String> documented = new TreeMap<>();
        ROW.matcher(Files.readString(ROOT.resolve("docs/settings.md")))
                .results()
                .forEach(row -> documented.put(row.group(1), row.group(2)));

        assertThat(SettingRules.names().stream().filter(name -> name.startsWith("indexwerk.")))
                .as("the settings with a rule in SettingRules")
                .containsExactlyInAnyOrderElementsOf(inCode.keySet());
        assertThat(problems(inCode)).isEmpty();
        assertThat(documented)
                .as("docs/settings.md")
                .containsKeys(SettingRules.names().toArray(String[]::new));

        documented.keySet().removeIf(name -> !name.startsWith("indexwerk."));
        inCode.replaceAll((name, value) -> value.isEmpty() ? "none" : value);
        inCode.put("indexwerk.streams.produces", "the service's own");
        inCode.put("indexwerk.streams.consumes", "the service's own");
        assertThat(documented).as("docs/settings.md").containsExactlyInAnyOrderEntriesOf(inCode);
    }

    private static List<String> problems(Map<String, String> settings) {
        return SettingRules.problems(settings.keySet(), settings::get);
    }

    /** Each setting that the platform or a service reads, with its default or an empty text. */
    private static Map<String, String> defaultsInCode() throws IOException {
        Map<String, String> defaults = new TreeMap<>();
        for (Path file : sources()) {
            List<Pattern> patterns = file.toString().endsWith(".java")
                    ? List.of(READ_IN_JAVA)
                    : List.of(SET_IN_PROPERTIES, USED_IN_PROPERTIES);
            String text = Files.readString(file);
            patterns.stream()
                    .flatMap(pattern -> pattern.matcher(text).results())
                    .forEach(found -> defaults.merge(
                            found.group(1),
                            found.group(2) == null ? "" : found.group(2),
                            (known, next) -> known.isEmpty() ? next : known));
        }
        return defaults;
    }

    private static List<Path> sources() throws IOException {
        List<Path> sources = new ArrayList<>();
        try (Stream<Path> services =
                Files.list(ROOT).filter(folder -> folder.toString().endsWith("-service"))) {
            for (Path module : Stream.concat(Stream.of(ROOT.resolve("libs/service-kit")), services)
                    .toList()) {
                try (Stream<Path> files = Files.walk(module.resolve("src/main"))) {
                    files.filter(file -> file.toString().matches(".*\\.(java|properties)"))
                            .forEach(sources::add);
                }
            }
        }
        return sources;
    }
}
