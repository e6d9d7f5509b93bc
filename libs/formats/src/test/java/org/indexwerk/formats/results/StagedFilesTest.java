package org.indexwerk.formats.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StagedFilesTest {
    @TempDir
    Path folder;

    @Test
    void aRunThatStopsEarlyLeavesTheEarlierFilesAndNothingElse() throws IOException {
        Files.writeString(folder.resolve("levels.csv"), "earlier");

        try (StagedFiles files = new StagedFiles(folder)) {
            files.create("levels.csv").append("half").flush();
            files.create("events.csv").append("half").flush();
            assertThat(folder.resolve("events.csv")).doesNotExist();
        }

        assertThat(folder.toFile().list()).containsExactly("levels.csv");
        assertThat(folder.resolve("levels.csv")).hasContent("earlier");
    }

    @Test
    void aCommitReplacesTheEarlierFiles() throws IOException {
        Files.writeString(folder.resolve("levels.csv"), "earlier");

        try (StagedFiles files = new StagedFiles(folder)) {
            files.create("levels.csv").write("later");
            files.commit();
        }

        assertThat(folder.toFile().list()).containsExactly("levels.csv");
        assertThat(folder.resolve("levels.csv")).hasContent("later");
    }

    @Test
    void aFolderInTheWayIsFoundBeforeAnythingIsReplaced() throws IOException {
        Files.createDirectory(folder.resolve("events.csv"));

        try (StagedFiles files = new StagedFiles(folder)) {
            assertThatThrownBy(() -> files.create("events.csv")).hasMessageContaining("in the way");
        }
    }
}
