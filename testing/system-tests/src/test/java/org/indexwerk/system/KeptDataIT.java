package org.indexwerk.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.indexwerk.testing.RunningPlatform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Opens the kept data of format 2. {@code testing/system-tests/upgrade} starts it. */
@EnabledIfSystemProperty(named = "indexwerk.release", matches = ".+")
class KeptDataIT {

    private static final Path KEPT = SharedPlatform.ROOT.resolve("testing/system-tests/kept/format-2");

    @Test
    void theBackupIsWholeAndGoesOn() throws IOException {
        try (RunningPlatform platform = SharedPlatform.create()) {
            platform.command("restore", KEPT.resolve("state.tar.xz")).orThrow();
            platform.start();

            for (String index : List.of("PAY4", "PAY4VT", "SILVER4")) {
                List<String> rows = Files.readAllLines(KEPT.resolve("published/" + index + ".csv"));
                Books.assertSame(index, Books.publishedCloses(platform, index), rows.subList(1, rows.size()));
            }
            platform.command("audit", "verify").orThrow();
            assertThat(platform.command("collector", "files").out()).containsPattern("evening +last.csv +accepted");
            assertThat(platform.command("notify", "list").out()).contains("ops");
            assertThat(platform.command("user", "list").out()).contains("chair");
            assertThat(platform.command("visibility", "PAY4VT").out()).containsPattern("PAY4VT +nothing");
            assertThat(platform.send(platform.request("publication", null, "/indices/PAY4/performance"))
                            .body())
                    .contains("By member");

            platform.command("load", SharedPlatform.ROOT.resolve("examples/next-day"))
                    .orThrow();
            assertThat(Books.publishedCloses(platform, "PAY4"))
                    .last()
                    .asString()
                    .startsWith("2025-07-01,");
        }
    }

    @Test
    void theExportStillReproducesWhatWasPublished() {
        SharedPlatform.runHere(List.of("reproduce", KEPT.resolve("export").toString()))
                .orThrow();
    }
}
