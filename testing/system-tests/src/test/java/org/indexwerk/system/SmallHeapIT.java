package org.indexwerk.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.http.HttpRequest;
import java.time.LocalDate;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.indexwerk.testing.RunningPlatform;
import org.junit.jupiter.api.Test;

/** A request within the limit on its size may still be too much for the heap. It must not end the service. */
class SmallHeapIT {
    private static final String TOO_LARGE = "too large for the memory limit";

    @Test
    void whatWouldNotFitIsRefused() throws IOException {
        try (RunningPlatform platform = SharedPlatform.create()
                .withEnvironment("INDEXWERK_SERVICE_OPTS", "-XX:TieredStopAtLevel=1 -Xmx256m")
                .start()) {
            long before = platform.process("market-data").pid();
            String row = "{\"instrument\": \"A\", \"date\": \"2024-03-13\", \"reason\": \"x\"}";

            assertThat(post(platform, "facts/prices?file=all.csv.gz", "application/gzip", packedCloses(30)))
                    .contains(TOO_LARGE);
            assertThat(post(platform, "confirmations", "application/json", listOf(row, 1_000_000)))
                    .contains(TOO_LARGE);
            assertThat(post(platform, "confirmations", "application/json", listOf("1", 20_000_000)))
                    .contains("Reading stopped here, after 10000 problems");
            assertThat(post(platform, "facts/weights?file=CLIENT.csv", "text/csv", wideWeights(2_000)))
                    .contains(TOO_LARGE);

            assertThat(post(platform, "facts/prices?file=all.csv.gz", "application/gzip", packedCloses(1)))
                    .contains("\"closes\":1");
            assertThat(platform.process("market-data").pid()).isEqualTo(before);
        }
    }

    private static String post(RunningPlatform platform, String path, String type, byte[] body) {
        return platform.send(platform.request("market-data", "operator", "/api/v1/" + path)
                        .header("Content-Type", type)
                        .POST(HttpRequest.BodyPublishers.ofByteArray(body)))
                .body();
    }

    private static byte[] listOf(String row, int times) {
        return ("[" + (row + ",").repeat(times) + row + "]").getBytes(UTF_8);
    }

    private static byte[] wideWeights(int days) {
        StringBuilder text = new StringBuilder("date");
        IntStream.range(0, 1_000).forEach(member -> text.append(",S").append(member));
        for (int day = 0; day < days; day++) {
            text.append('\n').append(LocalDate.of(2010, 1, 1).plusDays(day)).append(",0.1".repeat(1_000));
        }
        return text.append('\n').toString().getBytes(UTF_8);
    }

    private static byte[] packedCloses(int millions) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream text = new GZIPOutputStream(packed)) {
            text.write("date,instrument,close\n".getBytes(UTF_8));
            byte[] million = "2024-03-13,A,1\n".repeat(1_000_000).getBytes(UTF_8);
            for (int written = 0; written < millions; written++) {
                text.write(million);
            }
        }
        return packed.toByteArray();
    }
}
