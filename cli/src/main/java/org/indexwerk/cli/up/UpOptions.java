package org.indexwerk.cli.up;

import java.nio.file.Path;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.remote.DataFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to run the platform: the options that {@code up} and {@code demo} share. */
final class UpOptions {
    static final int MAX_REPLICAS = 8;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Where the state is kept (default: " + DataFolder.DEFAULT + ", and " + DataFolder.DEMO
                    + " for the demo).")
    @Nullable
    Path data;

    @Option(
            names = "--port",
            paramLabel = "P",
            description = "The first of ten ports on loopback (default: ${DEFAULT-VALUE}).")
    int port = 8080;

    @Option(
            names = "--calc-replicas",
            paramLabel = "N",
            description = "How many index-calc processes share the indices (default: 1).")
    int calcReplicas = 1;

    @Option(
            names = "--publication-replicas",
            paramLabel = "N",
            description = "How many publication processes store results and deliver them. The first serves the ports"
                    + " (default: 1).")
    int publicationReplicas = 1;

    @Option(
            names = "--four-eyes",
            description = "Let a correction wait for a second person's approval, as in production.")
    boolean fourEyes;

    @Option(
            names = "--one-person",
            description = "Let the data folder's tokens approve corrections and cast every member's vote, to try both"
                    + " alone. The demo always does.")
    boolean onePerson;

    /** With little to calculate, the optimising compiler would only slow the start. */
    boolean lightLoad;

    @Option(names = "--kafka", paramLabel = "HOST:PORT", description = "Use this Kafka instead of starting one.")
    @Nullable
    String kafka;

    @Option(
            names = "--jdbc-url",
            paramLabel = "URL",
            description =
                    "Use this PostgreSQL instead of starting one, with the login in PGUSER and PGPASSWORD. Each service"
                            + " gets a schema in that database, or, with {service} in the URL, the database of its name.")
    @Nullable
    String jdbcUrl;

    @Option(
            names = "--native",
            paramLabel = "DIR",
            description =
                    "Run the services' native executables from this folder. A service without one runs on the JVM.")
    @Nullable
    Path nativeFolder;

    void check() {
        if (calcReplicas < 1 || calcReplicas > MAX_REPLICAS) {
            throw new CommandException("--calc-replicas must be between 1 and " + MAX_REPLICAS + ".");
        }
        if (publicationReplicas < 1 || publicationReplicas > MAX_REPLICAS) {
            throw new CommandException("--publication-replicas must be between 1 and " + MAX_REPLICAS + ".");
        }
        if (jdbcUrl != null && !jdbcUrl.startsWith("jdbc:postgresql://")) {
            throw new CommandException("--jdbc-url must look like jdbc:postgresql://HOST:5432/DATABASE.");
        }
        if (kafka != null && !kafka.matches("[^,\\s]+:\\d+(,[^,\\s]+:\\d+)*")) {
            throw new CommandException("--kafka must look like HOST:9092, or several of those with commas.");
        }
    }
}
