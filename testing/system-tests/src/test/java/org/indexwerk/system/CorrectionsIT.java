package org.indexwerk.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.indexwerk.testing.vendors.FixMessages.entries;
import static org.indexwerk.testing.vendors.FixMessages.subscribe;
import static org.indexwerk.testing.vendors.FixMessages.values;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.testing.RunningPlatform;
import org.indexwerk.testing.vendors.WebhookReceiver;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** It follows {@link LoadIT}, which needs the real book as it is, and leaves that book as it found it. */
@Order(6)
@ExtendWith(SharedPlatform.class)
class CorrectionsIT {
    private static final String REASON = "Mistyped at the night desk";
    private static final String NOTICE = "The issuer's notice says \"more\" & <not> less";

    @Test
    void correctingAVisaDividendRestatesItsTwoHoldersFromThatDayAndNothingElse(RunningPlatform platform)
            throws Exception {
        Path book = Books.reference("books/real");
        Path corrected = edited(platform, book, "V,cash_dividend,2019-05-16,0.25", "V,cash_dividend,2019-05-16,0.75");
        platform.command("load", book).orThrow();

        assertRestates(platform, corrected, "2019-05-16", "V-TR", "SOLMOPAY");

        platform.command("load", book, "--correct", "Undone").orThrow();
    }

    @Test
    void aMovedDividendRestatesItsHolderAndTheIndexOnThat(RunningPlatform platform) throws Exception {
        Path book = Books.example(platform, "MEND", "CZK");
        Path corrected = edited(
                platform, book, "MENDERLE,cash_dividend,2025-04-07,0.51", "MENDERLE,cash_dividend,2025-04-08,4.8");
        platform.command("load", book).orThrow();

        assertRestates(platform, corrected, "2025-04-07", "MENDPAY4", "MENDPAY4VT");

        RunningPlatform.Outcome ruin =
                platform.command("correction", "withdraw", "withholding", "US", "--reason", "A slip");
        assertThat(ruin.status()).isEqualTo(2);
        assertThat(ruin.err()).contains("MENDPAY4: Cannot calculate", "incalculable");
    }

    @Test
    void aSecondPersonApprovesWhatTheFirstHasProposed(RunningPlatform platform) throws IOException {
        Path book = platform.newFolder();
        Books.write(
                book,
                "indices/EYES.yaml",
                "id: EYES\ncurrency: EUR\nstart: {date: 2025-03-03, level: 100}\nbasket: {weights: {IRIS: 100%}}\n");
        Books.write(book, "prices/IRIS.csv", "date,close\n2025-03-03,10\n2025-03-04,11\n2025-03-14,12\n");
        platform.command("load", book).orThrow();

        String proposal = platform.command(
                        "correction", "withdraw", "close", "IRIS", "2025-03-14", "--reason", "Misdated", "--four-eyes")
                .orThrow()
                .out();
        String number = proposal.strip().substring(proposal.lastIndexOf(' ') + 1);
        assertThat(proposal).containsPattern("EYES +2025-03-05 +2025-03-14 +0 +8 +0");
        assertThat(platform.command("correction", "list", "--pending").orThrow().out())
                .containsPattern(number + " +pending .*Misdated");
        assertThat(Books.publishedCloses(platform, "EYES")).hasSize(10);

        platform.command("correction", "approve", number).orThrow();

        assertThat(Books.publishedCloses(platform, "EYES"))
                .containsExactly("2025-03-03,100.00,official,1", "2025-03-04,110.00,official,1");
        assertThat(platform.command("correction", "versions", "close", "IRIS")
                        .orThrow()
                        .out())
                .containsPattern("2025-03-14 +12 +withdrawn .* committee +Misdated");
    }

    /** The first holder changes on that very day, and the vendor has a licence for it. */
    private static void assertRestates(RunningPlatform platform, Path corrected, String day, String... holders)
            throws Exception {
        Map<String, List<String>> expected = Books.closes(Books.calculated(platform, corrected));
        Map<String, List<String>> before = published(platform, expected.keySet());
        Path exportBefore = export(platform);
        String preview = platform.command("load", corrected, "--correct", REASON, "--preview")
                .orThrow()
                .out();
        assertThat(preview).containsPattern(holders[0] + " +" + day);
        assertThat(published(platform, expected.keySet())).isEqualTo(before);

        String name = "of-" + holders[0].toLowerCase(Locale.ROOT);
        try (Vendor vendor = new Vendor(platform, name, holders[0]).start()) {
            vendor.fix().send(subscribe("closes", "5", holders[0]));
            vendor.fix().next("W");
            platform.command("load", corrected, "--correct", REASON, "--notice", NOTICE)
                    .orThrow();

            Map<String, List<String>> after = published(platform, expected.keySet());
            expected.forEach(
                    (index, closes) -> Books.assertSame(index, after.get(index), versioned(closes, before.get(index))));
            assertThat(expected.keySet().stream()
                            .filter(index -> !after.get(index).equals(before.get(index))))
                    .containsExactlyInAnyOrder(holders);
            for (String index : holders) {
                List<String> restated = after.get(index).stream()
                        .filter(row -> row.endsWith(",2"))
                        .toList();
                assertThat(restated.get(0)).isGreaterThan(day);
                assertThat(preview).containsPattern(index + " +[0-9-]+ +[0-9-]+ +" + restated.size() + " ");
                assertThat(platform.published("/api/v1/indices/" + index + "/announcements"))
                        .anyMatch(row -> row.contains(index + " is restated from"))
                        .noneMatch(row -> row.contains(REASON));
            }
            assertHears(
                    vendor,
                    holders[0],
                    after.get(holders[0]).stream()
                            .filter(row -> row.endsWith(",2"))
                            .toList(),
                    day);
            assertReproduces(platform, exportBefore, before);
            assertReproduces(platform, export(platform), after);
        } finally {
            platform.command("vendor", "remove", name);
        }
    }

    private static void assertHears(Vendor vendor, String index, List<String> restated, String day) throws IOException {
        String level = restated.get(0).split(",", -1)[1];
        assertThat(restated.get(0)).startsWith(day);
        List<WebhookReceiver.Call> calls = Stream.generate(vendor.webhooks()::next)
                .limit(restated.size() + 1L)
                .toList();
        assertThat(calls.stream().filter(call -> call.type().equals("index.restatement")))
                .allMatch(call -> call.data("cause").endsWith(NOTICE))
                .map(call -> String.join(
                        ",", call.data("date"), call.data("level"), call.data("status"), call.data("version")))
                .isEqualTo(restated);
        assertThat(calls)
                .anyMatch(call -> call.type().equals("index.announcement")
                        && call.data("text").contains(NOTICE));

        for (String row : restated) {
            String[] close = row.split(",", -1);
            assertThat(entries(vendor.fix().next("X"), 279, 278, 270))
                    .containsExactly("1 " + index + "/" + close[0] + " " + close[1]);
        }
        assertThat(values(vendor.fix().next("B"), 148)).isEqualTo(index + " is restated from " + day);

        assertThat(vendor.sftp().nextSet()).anySatisfy((file, text) -> {
            assertThat(file).endsWith("_v2-since-" + day + "_levels.csv");
            assertThat(text.lines()).hasSize(restated.size() + 1);
            assertThat(text).contains(day + "," + level + ",official,2,");
        });
    }

    private static void assertReproduces(RunningPlatform platform, Path export, Map<String, List<String>> published)
            throws IOException {
        Path out = platform.newFolder();
        platform.run("calc", export, "--out", out);
        Map<String, List<String>> calculated = Books.closes(out);
        published.forEach((index, rows) -> Books.assertSame(
                index, rows.stream().map(row -> row.replaceFirst("\\d+$", "1")).toList(), calculated.get(index)));
    }

    private static Path export(RunningPlatform platform) throws IOException {
        Path folder = platform.newFolder().resolve("export");
        platform.command("export", folder).orThrow();
        return folder;
    }

    /** Exactly the closes whose value differs from the one before are at version 2. */
    private static List<String> versioned(List<String> closes, List<String> before) {
        Set<String> unchanged = Set.copyOf(before);
        return closes.stream()
                .map(row -> unchanged.contains(row) ? row : row.replaceFirst("1$", "2"))
                .toList();
    }

    private static Map<String, List<String>> published(RunningPlatform platform, Set<String> indices) {
        return indices.stream()
                .collect(Collectors.toMap(index -> index, index -> Books.publishedCloses(platform, index)));
    }

    private static Path edited(RunningPlatform platform, Path book, String action, String replacement)
            throws IOException {
        Path copy = Books.renamed(platform, book, Map.of("actions", "actions"));
        String actions = Files.readString(copy.resolve("actions.csv"));
        assertThat(actions).contains(action);
        Files.writeString(copy.resolve("actions.csv"), actions.replace(action, replacement));
        return copy;
    }
}
