package org.indexwerk.platform.streams;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import org.eclipse.microprofile.config.Config;

/** The topics of this service, from its settings. */
@ApplicationScoped
class Topics {
    private final String prefix;
    private final String service;
    private final List<StreamName> produced;
    private final List<StreamName> consumed;

    Topics(Config config) {
        prefix = config.getValue("indexwerk.kafka.prefix", String.class) + ".";
        service = config.getValue("quarkus.application.name", String.class);
        produced = streams(config, "indexwerk.streams.produces");
        consumed = streams(config, "indexwerk.streams.consumes");
    }

    String service() {
        return service;
    }

    List<StreamName> produced() {
        return produced;
    }

    List<StreamName> consumed() {
        return consumed;
    }

    String of(StreamName stream) {
        return prefix + stream.id();
    }

    String levels() {
        return prefix + "levels";
    }

    /** The consumer group of this service's replicas. */
    String group() {
        return prefix + service;
    }

    String receipts() {
        return prefix + "receipts";
    }

    String deadLetters() {
        return prefix + "dead-letters";
    }

    private static List<StreamName> streams(Config config, String setting) {
        return config.getOptionalValues(setting, StreamName.class).orElse(List.of());
    }
}
