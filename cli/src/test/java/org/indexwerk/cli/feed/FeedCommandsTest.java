package org.indexwerk.cli.feed;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.indexwerk.cli.Run;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the commands say before they reach a platform. The system tests have the rest. */
class FeedCommandsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"load", "replay"})
    void aFolderThatIsNoBookIsRefused(String command) throws IOException {
        Files.writeString(folder.resolve("letter.txt"), "Dear reader");

        Run run = Run.of(command, folder.toString());

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("has none of a book's files");
    }

    @ParameterizedTest
    @CsvSource({"load, --public, visibility ID --public", "replay, --holdings, goes with --public"})
    void anOptionThatWouldMakeNothingPublicIsRefused(String command, String option, String remedy) throws IOException {
        Files.writeString(folder.resolve("prices.csv"), "date,instrument,close\n");

        Run run = Run.of(command, folder.toString(), option);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(remedy);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "-1", "NaN", "Infinity"})
    void aReplayNeedsASpeedAtWhichItEnds(String speed) {
        Run run = Run.of("replay", folder.toString(), "--speed=" + speed);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("--speed must be");
    }
}
