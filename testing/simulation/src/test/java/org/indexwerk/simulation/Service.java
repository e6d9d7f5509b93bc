package org.indexwerk.simulation;

import io.quarkus.runtime.configuration.DurationConverter;
import io.smallrye.config.PropertiesConfigSource;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.Config;
import org.indexwerk.testing.facts.Books;

/** The services of a simulation, with their own settings and migrations. */
enum Service {
    /** The outboxes and relays of market-data, corporate-actions and rebalance, as one service. */
    UPSTREAM("rebalance", 2, Map.of("indexwerk.streams.produces", "facts,ticks,adjustments,reviews")),
    INDEX_CALC("index-calc", 3, Map.of("indexwerk.ticks.between-checkpoints", "5")),
    PUBLICATION("publication", 2, Map.of());

    final String id;
    final int replicas;
    final Config config;

    Service(String id, int replicas, Map<String, String> changes) {
        this.id = id;
        this.replicas = replicas;
        try {
            config = new SmallRyeConfigBuilder()
                    .withConverter(Duration.class, 200, new DurationConverter())
                    .withSources(
                            new PropertiesConfigSource(
                                    kit().resolve("META-INF/microprofile-config.properties")
                                            .toUri()
                                            .toURL(),
                                    1),
                            new PropertiesConfigSource(
                                    own().resolve("application.properties")
                                            .toUri()
                                            .toURL(),
                                    2),
                            new PropertiesConfigSource(changes, "simulation", 3))
                    .build();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String database() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** From the sources, since on one class path the services' migrations would be mixed. */
    String[] migrations() {
        return Stream.of(kit(), own())
                .map(folder -> "filesystem:" + folder.resolve("db/migration"))
                .toArray(String[]::new);
    }

    private static Path kit() {
        return Books.ROOT.resolve("libs/service-kit/src/main/resources");
    }

    private Path own() {
        return Books.ROOT.resolve(id + "-service/src/main/resources");
    }
}
