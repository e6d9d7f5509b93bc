package org.indexwerk.platform.config;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/** The service's clock: the machine's, unless a test names a file with which to move it. */
@ApplicationScoped
class Clocks {
    @Produces
    @Singleton
    Clock clock(@ConfigProperty(name = "indexwerk.clock.file") Optional<String> file) {
        if (file.isEmpty()) {
            return Clock.systemUTC();
        }
        Logger.getLogger(Clocks.class).warnf("The clock is moved by %s. This is for tests only.", file.get());
        return new MovedClock(Path.of(file.get()), ZoneOffset.UTC);
    }

    /** Runs ahead of the machine's clock by the milliseconds in a file, which processes share and a restart keeps. */
    private static final class MovedClock extends Clock {
        private final Path file;
        private final ZoneId zone;

        MovedClock(Path file, ZoneId zone) {
            this.file = file;
            this.zone = zone;
        }

        @Override
        public ZoneId getZone() {
            return zone;
        }

        @Override
        public Clock withZone(ZoneId other) {
            return new MovedClock(file, other);
        }

        @Override
        public Instant instant() {
            try {
                long offsetMillis = Long.parseLong(Files.readString(file).strip());
                return Instant.now().plusMillis(offsetMillis);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
