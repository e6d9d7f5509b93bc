package org.indexwerk.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.indexwerk.testing.RunningPlatform;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Runs the manual's lines of pandas, on a book whose prices pandas has written. */
@Order(1)
@ExtendWith(SharedPlatform.class)
class PandasIT {

    private static final Path PYTHON = SharedPlatform.ROOT.resolve("target/tools/pandas/bin/python");

    private static final String PRICES = """
            import pandas as pd
            closes = {"PANDAA": [1.125, 1.215, 1.125], "PANDAB": [998, 998, 1047.9]}
            pd.DataFrame(closes, index=pd.bdate_range("2025-03-03", periods=3, name="date")).to_parquet("book/prices/all.parquet")
            """;
    private static final String SHOW = "print(levels.level.tolist(), [day.isoformat()[:10] for day in levels.date])";

    @Test
    void eachLineOfTheManualGivesTheLevels(RunningPlatform platform) throws IOException {
        assumeTrue(
                Files.isExecutable(PYTHON) || Boolean.getBoolean("indexwerk.tools.required"),
                ".ci/tools fetches pandas.");
        Path folder = platform.newFolder();
        Path book = folder.resolve("book");
        Books.write(book, "indices/PANDAS.yaml", """
                id: PANDAS
                name: Generated for a test
                currency: EUR
                start: {date: 2025-03-03, level: 100}
                basket: {weights: {PANDAA: 50%, PANDAB: 50%}}
                """);
        Files.createDirectory(book.resolve("prices"));
        python(folder, PRICES);

        platform.command("load", book, "--public").orThrow();
        for (String format : List.of("csv", "xlsx", "parquet")) {
            platform.run("calc", book, "--out", folder.resolve("out"), "--format", format)
                    .orThrow();
        }

        String script = Files.readString(SharedPlatform.ROOT.resolve("docs/files.md"))
                .replaceAll("(?s).*?```python\n(.*?)```.*", "$1")
                .replaceAll("(?m)^levels = .*$", "$0\n" + SHOW)
                .replace(
                        "http://127.0.0.1:8080/",
                        platform.uri("publication", "/").toString())
                .replace("PAY4", "PANDAS");
        assertThat(python(folder, script).lines())
                .hasSize(4)
                .containsOnly("[100.0, 104.0, 102.5] ['2025-03-03', '2025-03-04', '2025-03-05']");
    }

    private static String python(Path folder, String script) throws IOException {
        Process process = new ProcessBuilder(PYTHON.toString(), "-W", "ignore", "-c", script)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.onExit().join().exitValue()).as(output).isZero();
        return output;
    }
}
