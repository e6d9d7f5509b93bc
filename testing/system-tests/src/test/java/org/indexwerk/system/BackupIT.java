package org.indexwerk.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.indexwerk.testing.RunningPlatform;
import org.junit.jupiter.api.Test;

/** Backups of a stopped platform, and bad files. {@link UpIT} backs up a running one. */
class BackupIT {
    @Test
    void onlyAWholeBackupIsRestored() throws IOException {
        try (RunningPlatform platform = SharedPlatform.create()) {
            Path cluster = platform.newFolder();
            Books.write(cluster, "postgres/global/pg_control", "control");
            Books.write(cluster, "credentials.properties", "secrets");
            Books.write(cluster, "users", "people");
            Books.write(cluster, "archive/ticks/000000000001.gz", "ticks");
            Path file = platform.newFolder().resolve("my state.tar.gz");
            platform.run("backup", file, "--data", cluster).orThrow();
            assertThat(platform.run("backup", file, "--data", cluster).err()).contains("never replaces a file");
            byte[] whole = Files.readAllBytes(file);
            byte[] wrongSum = whole.clone();
            wrongSum[whole.length - 6] ^= 1;

            for (byte[] bad : List.of(wrongSum, Arrays.copyOf(whole, whole.length - 20), new byte[0])) {
                RunningPlatform.Outcome refused = platform.command("restore", Files.write(file, bad));

                assertThat(refused.status()).isEqualTo(2);
                assertThat(refused.err()).contains(file + " is damaged", "Nothing was restored.");
                assertThat(platform.data().toFile().list()).containsOnly("run", "logs");
            }

            platform.command("restore", Files.write(file, whole)).orThrow();
            assertThat(platform.data().resolve("postgres/global/pg_control")).hasContent("control");
            assertThat(platform.data().resolve("users")).hasContent("people");
            assertThat(platform.data().resolve("archive/ticks/000000000001.gz")).hasContent("ticks");
        }
    }
}
