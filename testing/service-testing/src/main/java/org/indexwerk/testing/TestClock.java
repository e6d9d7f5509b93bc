package org.indexwerk.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import org.eclipse.microprofile.config.ConfigProvider;

/** Moves the clock of every service whose setting {@code indexwerk.clock.file} names this file. */
public record TestClock(Path file) {
    /** The clock of the service in this {@code @QuarkusTest}. */
    public static TestClock get() {
        return new TestClock(Path.of(ConfigProvider.getConfig().getValue("indexwerk.clock.file", String.class)));
    }

    /** The clock runs on from there. */
    public void moveTo(Instant time) {
        try {
            Path staged = file.resolveSibling(file.getFileName() + ".new");
            Files.writeString(staged, Long.toString(time.toEpochMilli() - System.currentTimeMillis()));
            Files.move(staged, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Instant instant() {
        try {
            long ahead =
                    Files.exists(file) ? Long.parseLong(Files.readString(file).strip()) : 0;
            return Instant.now().plusMillis(ahead);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
