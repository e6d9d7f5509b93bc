package org.indexwerk.platform.security;

import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** The tokens in a file that may change while the service runs. Each line is {@code NAME:ROLE:HASH}. */
@Singleton
class TokenFile {
    private static final Duration RECENT = Duration.ofSeconds(1);

    private final Optional<Path> file;
    private volatile Reading newest = new Reading(Map.of(), System.nanoTime() - RECENT.toNanos());

    private record Reading(Map<String, Caller> callersByHash, long nanos) {}

    TokenFile(@ConfigProperty(name = "indexwerk.auth.tokens-file") Optional<String> file) {
        this.file = file.map(Path::of);
    }

    boolean isSet() {
        return file.isPresent();
    }

    /** As the file is now. One that does not exist yet has no tokens. */
    Map<String, Caller> read() {
        if (file.isEmpty()) {
            return Map.of();
        }
        long nanos = System.nanoTime();
        Map<String, Caller> callers = new HashMap<>();
        try {
            Files.readAllLines(file.get()).stream()
                    .flatMap(line -> Caller.parse(line).stream())
                    .forEach(token -> callers.put(token.getKey(), token.getValue()));
        } catch (NoSuchFileException e) {
            callers.clear();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        newest = new Reading(callers, nanos);
        return callers;
    }

    /** As the file was at most a second ago, for those who ask too often to read it each time. */
    Map<String, Caller> recent() {
        Reading known = newest;
        return System.nanoTime() - known.nanos() < RECENT.toNanos() ? known.callersByHash() : read();
    }
}
