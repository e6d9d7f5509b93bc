package org.indexwerk.platform.config;

import static java.util.Map.entry;

import io.quarkus.runtime.configuration.DurationConverter;
import java.net.URI;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What each setting may be. All services know all settings, so that they can share one environment. */
final class SettingRules {
    private record Rule(String expected, Predicate<String> accepts) {}

    /** For a value whose reader checks it at start-up, or that is not the operator's to set. */
    private static final Rule CHECKED_WHERE_READ = new Rule("", value -> true);

    private static final Rule SERVICE_URL = new Rule("a URL like http://HOST:PORT", SettingRules::isHttp);

    private static final String HOST_AND_PORT = "[^,\\s]+:\\d{1,5}";

    private static final Map<String, Rule> RULES = new TreeMap<>(Map.ofEntries(
            entry(
                    "quarkus.datasource.jdbc.url",
                    matching("a URL like jdbc:postgresql://HOST/NAME", "jdbc:postgresql:.+")),
            entry(
                    "kafka.bootstrap.servers",
                    matching("HOST:PORT, or several with commas", HOST_AND_PORT + "(,\\s*" + HOST_AND_PORT + ")*")),
            entry("indexwerk.database.timeout", durationFrom(1)),
            entry("indexwerk.kafka.prefix", matching("up to 200 letters, digits, '.', '_' and '-'", "[\\w.-]{1,200}")),
            entry("indexwerk.services.market-data.url", SERVICE_URL),
            entry("indexwerk.services.corporate-actions.url", SERVICE_URL),
            entry("indexwerk.services.rebalance.url", SERVICE_URL),
            entry("indexwerk.services.index-calc.url", SERVICE_URL),
            entry("indexwerk.auth.tokens", CHECKED_WHERE_READ),
            entry("indexwerk.auth.shared-tokens", CHECKED_WHERE_READ),
            entry("indexwerk.auth.tokens-file", CHECKED_WHERE_READ),
            entry("indexwerk.auth.names", CHECKED_WHERE_READ),
            entry("indexwerk.metrics.readers", matching("operators or permit", "operators|permit")),
            entry("indexwerk.rate.with-token", number(1, Integer.MAX_VALUE)),
            entry("indexwerk.rate.without-token", number(1, Integer.MAX_VALUE)),
            entry("indexwerk.streams.produces", CHECKED_WHERE_READ),
            entry("indexwerk.streams.consumes", CHECKED_WHERE_READ),
            entry("indexwerk.streams.keep-results", durationFrom(0)),
            entry(
                    "indexwerk.archive.location",
                    matching("a folder's absolute path, or s3://BUCKET/PREFIX", "/.*|s3://[a-z0-9][a-z0-9.-]+(/.*)?")),
            entry("indexwerk.archive.s3-endpoint", SERVICE_URL),
            entry("indexwerk.archive.s3-region", matching("a region such as eu-central-1", "[\\w-]+")),
            entry("indexwerk.archive.after", durationFrom(0)),
            entry("indexwerk.clock.file", CHECKED_WHERE_READ),
            entry("indexwerk.rejections.keep-input", durationFrom(0)),
            entry(
                    "indexwerk.collectors.roots",
                    matching("absolute paths with commas between them", "/[^,]*(,\\s*/[^,]*)*")),
            entry("indexwerk.corrections.four-eyes", matching("true or false", "true|false")),
            entry(
                    "indexwerk.committee.members",
                    matching("names with commas between them", "[^,]*\\S[^,]*(,[^,]*\\S[^,]*)*")),
            entry("indexwerk.committee.notice-days", number(0, 3660)),
            entry("indexwerk.committee.decisions-in-books", matching("true or false", "true|false")),
            entry("indexwerk.ticks.silence", durationFrom(1)),
            entry("indexwerk.ticks.queue", number(1, Integer.MAX_VALUE)),
            entry("indexwerk.ticks.linger", durationFrom(0)),
            entry("indexwerk.ticks.between-checkpoints", number(1, Integer.MAX_VALUE)),
            entry("indexwerk.closes.cut-off", durationFrom(0)),
            entry("indexwerk.replicas.name", matching("up to 200 letters, digits, '.', '_' and '-'", "[\\w.-]{1,200}")),
            entry("indexwerk.replicas.lease", durationFrom(2)),
            entry("indexwerk.publication.max-streams", number(1, Integer.MAX_VALUE)),
            entry("indexwerk.vendors.secret-keys", CHECKED_WHERE_READ),
            entry("indexwerk.vendors.allowed-networks", CHECKED_WHERE_READ),
            entry("indexwerk.vendors.allow-plain-http", matching("true or false", "true|false")),
            entry("indexwerk.messages.token", CHECKED_WHERE_READ),
            entry("indexwerk.messages.desk-url", SERVICE_URL),
            entry("indexwerk.messages.look-every", durationFrom(0)),
            entry("indexwerk.fix.port", number(0, 65_535)),
            entry("indexwerk.fix.host", matching("an address of this machine", "\\S+")),
            entry("indexwerk.fix.comp-id", matching("printable ASCII without spaces", "\\p{Graph}+")),
            entry("indexwerk.fix.tls-configuration-name", CHECKED_WHERE_READ)));

    /** Tests and {@code up} set more names in these groups than the services read. */
    private static final Set<String> OPEN_GROUPS = Set.of("INDEXWERK_CLOCK_", "INDEXWERK_SERVICES_");

    private SettingRules() {}

    static Set<String> names() {
        return RULES.keySet();
    }

    /** One sentence for each wrong value, and for each name that looks like a misspelt setting. */
    static List<String> problems(Iterable<String> given, Function<String, @Nullable String> values) {
        List<String> problems = new ArrayList<>();
        RULES.forEach((name, rule) -> {
            String value = values.apply(name);
            if (value != null && !value.isEmpty() && !accepts(rule, value)) {
                // Only our own values are shown: a JDBC URL may hold a password.
                String shown = name.startsWith("indexwerk.") ? " is '" + value + "', but" : "";
                problems.add(name + " (" + variable(name) + ")" + shown + " must be " + rule.expected() + ".");
            }
        });
        Map<String, List<String>> groups = names().stream()
                .filter(name -> name.startsWith("indexwerk."))
                .map(SettingRules::variable)
                .collect(Collectors.groupingBy(SettingRules::group));
        groups.keySet().removeAll(OPEN_GROUPS);
        Set<String> variables = new TreeSet<>();
        given.forEach(name -> variables.add(variable(name)));
        for (String variable : variables) {
            List<String> known = groups.get(group(variable));
            if (known != null && !known.contains(variable)) {
                problems.add(variable + " is no setting. Remove it, or use one of " + String.join(", ", known) + ".");
            }
        }
        return problems;
    }

    private static boolean accepts(Rule rule, String value) {
        try {
            return rule.accepts().test(value.strip());
        } catch (IllegalArgumentException | DateTimeException e) {
            return false;
        }
    }

    private static String variable(String name) {
        return name.replaceAll("\\W", "_").toUpperCase(Locale.ROOT);
    }

    /** The first two words, such as {@code INDEXWERK_TICKS_}. */
    private static String group(String variable) {
        return variable.substring(0, variable.indexOf('_', variable.indexOf('_') + 1) + 1);
    }

    private static Rule matching(String expected, String pattern) {
        return new Rule(expected, Pattern.compile(pattern).asMatchPredicate());
    }

    private static Rule number(int least, int most) {
        return new Rule("a whole number from " + least + " to " + most, value -> {
            int number = Integer.parseInt(value);
            return number >= least && number <= most;
        });
    }

    private static Rule durationFrom(int leastSeconds) {
        return new Rule(
                "a duration such as 90s or 2h, and at least " + leastSeconds + "s",
                value -> !value.isEmpty()
                        && DurationConverter.parseDuration(value).compareTo(Duration.ofSeconds(leastSeconds)) >= 0);
    }

    private static boolean isHttp(String value) {
        return value.matches("https?://.+") && URI.create(value).getHost() != null;
    }
}
