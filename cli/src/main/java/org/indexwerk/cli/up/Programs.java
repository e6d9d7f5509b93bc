package org.indexwerk.cli.up;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.remote.Credentials;
import org.indexwerk.cli.remote.DataFolder;
import org.indexwerk.cli.remote.Role;
import org.indexwerk.cli.remote.Service;

/** The commands and settings of the platform's processes. Secrets go in the environment, where others cannot see them. */
final class Programs {
    private static final List<String> SMALL_JVM = List.of(
            "-XX:+UseSerialGC",
            "-Xms48m",
            // Below this much of classes, loading more of them causes no full collection.
            "-XX:MetaspaceSize=128m",
            "-XX:MinHeapFreeRatio=30",
            "-XX:MaxHeapFreeRatio=50",
            "-XX:-ShrinkHeapInSteps",
            "-XX:+ExitOnOutOfMemoryError",
            "-XX:-UsePerfData");
    private static final List<String> QUICK_COMPILER = List.of("-XX:TieredStopAtLevel=1");

    // The optimising compiler pays on the paths of ticks and levels, and only costs on the code that starts a service.
    private static final List<String> HOT_PATH_COMPILER = List.of(
            "-XX:Tier4InvocationThreshold=30000",
            "-XX:Tier4MinInvocationThreshold=3000",
            "-XX:Tier4CompileThreshold=60000");

    // index-calc and market-data hold all facts. Collecting such a heap in one go would stop the levels for a second.
    // Left to itself, G1 would then take gigabytes that it has no use for. In the small heap that it gets here, it
    // would mark without a pause unless it began late.
    private static final List<String> SHORT_PAUSES = List.of(
            "-XX:-UseSerialGC",
            "-XX:+UseG1GC",
            "-XX:MaxNewSize=96m",
            "-XX:GCTimeRatio=1",
            "-XX:-G1UseAdaptiveIHOP",
            "-XX:InitiatingHeapOccupancyPercent=75",
            "-XX:MinHeapFreeRatio=35");
    // The entries of a load would not fit into a smaller young generation, and each would cost a full collection.
    private static final List<String> ROOM_FOR_ENTRIES = List.of("-Xms192m", "-XX:NewSize=96m");

    private final UpOptions options;
    private final Layout ports;
    private final DataFolder folder;
    private final Credentials credentials;
    private final Installation installation = Installation.current();
    private final Executables executables;

    Programs(UpOptions options, Layout ports, DataFolder folder, Executables executables) throws IOException {
        this.options = options;
        this.ports = ports;
        this.folder = folder;
        credentials = folder.ensureCredentials();
        this.executables = executables;
    }

    Program kafka() throws IOException {
        String feedTopic = System.getenv().getOrDefault("INDEXWERK_KAFKA_PREFIX", "indexwerk") + ".feed";
        List<String> command = servers(
                "KafkaBroker", folder.kafka(), ports.kafka(), Integer.toString(ports.kafkaController()), feedTopic);
        Map<String, String> environment = jvmEnvironment();
        environment.put("PLATFORM_PASSWORD", credentials.kafkaPassword());
        environment.put("FEED_PASSWORD", credentials.kafkaFeedPassword());
        return new Program("kafka", command, environment, "TERM", true, 0);
    }

    /** Creates the databases on the first start. */
    Program postgres() throws IOException, InterruptedException {
        String[] databases =
                Arrays.stream(Service.values()).map(Programs::database).toArray(String[]::new);
        ProcessBuilder preparation = new ProcessBuilder(
                        servers("Postgres", folder.cluster(), ports.postgres(), databases))
                .redirectError(ProcessBuilder.Redirect.appendTo(
                        folder.logFile("postgres").toFile()));
        preparation.environment().put("PGPASSWORD", credentials.databasePassword());
        Process process = preparation.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new CommandException(output + "PostgreSQL did not start. See also " + folder.logFile("postgres"));
        }
        return new Program("postgres", output.lines().toList(), Map.of(), "INT", true, 0);
    }

    List<Program> services() {
        List<Program> programs = new ArrayList<>();
        for (Service service : Service.values()) {
            programs.add(service(service, service.id(), ports.of(service)));
        }
        // There is one port to spare. Replicas need none to do their share.
        for (int replica = 2; replica <= options.calcReplicas; replica++) {
            programs.add(
                    service(Service.INDEX_CALC, "index-calc-" + replica, replica == 2 ? ports.secondReplica() : 0));
        }
        for (int replica = 2; replica <= options.publicationReplicas; replica++) {
            programs.add(service(Service.PUBLICATION, "publication-" + replica, 0));
        }
        return programs;
    }

    private Program service(Service service, String name, int port) {
        Map<String, String> settings = jvmEnvironment();
        settings.put("QUARKUS_HTTP_HOST", "127.0.0.1");
        settings.put("QUARKUS_HTTP_PORT", Integer.toString(port));
        settings.put("QUARKUS_HTTP_HOST_ENABLED", Boolean.toString(port != 0));
        settings.put("INDEXWERK_REPLICAS_NAME", name);
        addKafka(settings);
        addPeople(settings);
        unlessSet(settings, "INDEXWERK_COMMITTEE_NOTICE_DAYS", "0");
        unlessSet(settings, "INDEXWERK_COMMITTEE_DECISIONS_IN_BOOKS", "true");
        for (Service other : Service.values()) {
            settings.put("INDEXWERK_SERVICES_" + other + "_URL", Layout.url(ports.of(other)));
        }
        addDatabase(service, settings);
        // On loopback all callers have one address.
        unlessSet(settings, "INDEXWERK_RATE_WITHOUT_TOKEN", "2000");
        unlessSet(settings, "INDEXWERK_STREAMS_KEEP_RESULTS", "1m");
        unlessSet(settings, "INDEXWERK_CORRECTIONS_FOUR_EYES", "false");
        if (options.fourEyes) {
            settings.put("INDEXWERK_CORRECTIONS_FOUR_EYES", "true");
        }
        if (service == Service.PUBLICATION) {
            settings.put("INDEXWERK_FIX_HOST", "127.0.0.1");
            settings.put("INDEXWERK_FIX_PORT", Integer.toString(port == 0 ? 0 : ports.fix()));
            settings.put("INDEXWERK_MESSAGES_TOKEN", credentials.token(Role.WATCHER));
            unlessSet(settings, "INDEXWERK_MESSAGES_DESK_URL", Layout.url(ports.of(service)));
        }
        if (service == Service.MARKET_DATA) {
            unlessSet(settings, "INDEXWERK_COLLECTORS_ROOTS", "/");
        }
        if (service == Service.PUBLICATION || service == Service.MARKET_DATA) {
            unlessSet(settings, "INDEXWERK_VENDORS_SECRET_KEYS", credentials.vendorKey());
            unlessSet(settings, "INDEXWERK_VENDORS_ALLOWED_NETWORKS", "127.0.0.0/8,::1/128");
            unlessSet(settings, "INDEXWERK_VENDORS_ALLOW_PLAIN_HTTP", "true");
        }
        return new Program(name, command(service), settings, "TERM", false, port);
    }

    private List<String> command(Service service) {
        List<String> extra = Arrays.stream(System.getenv()
                        .getOrDefault("INDEXWERK_SERVICE_OPTS", "")
                        .split("\\s+", -1))
                .filter(option -> !option.isEmpty())
                .toList();
        return executables.command(service, extra).orElseGet(() -> {
            boolean hot = !options.lightLoad && service != Service.CORPORATE_ACTIONS && service != Service.REBALANCE;
            List<String> command = java(hot ? HOT_PATH_COMPILER : QUICK_COMPILER);
            if (service == Service.INDEX_CALC || service == Service.MARKET_DATA) {
                command.addAll(SHORT_PAUSES);
            } else if (service == Service.PUBLICATION) {
                command.addAll(ROOM_FOR_ENTRIES);
            }
            command.addAll(extra);
            command.addAll(List.of("-jar", installation.jar(service).toString()));
            return command;
        });
    }

    /** Another's Kafka takes its login from the environment, which the services inherit. */
    private void addKafka(Map<String, String> settings) {
        settings.put(
                "KAFKA_BOOTSTRAP_SERVERS", Objects.requireNonNullElse(options.kafka, "127.0.0.1:" + ports.kafka()));
        if (options.kafka == null) {
            settings.put("KAFKA_SECURITY_PROTOCOL", "SASL_PLAINTEXT");
            settings.put("KAFKA_SASL_MECHANISM", "PLAIN");
            settings.put(
                    "KAFKA_SASL_JAAS_CONFIG",
                    "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"indexwerk\" password=\""
                            + credentials.kafkaPassword() + "\";");
        }
    }

    /** Whoever can read the folder has all its tokens, so they count as people only when that is asked for. */
    private void addPeople(Map<String, String> settings) {
        settings.put("INDEXWERK_AUTH_TOKENS_FILE", folder.usersFile().toString());
        if (!options.onePerson) {
            addToList(settings, "INDEXWERK_AUTH_SHARED_TOKENS", credentials.roleEntries().stream());
            return;
        }
        String members = System.getenv().getOrDefault("INDEXWERK_COMMITTEE_MEMBERS", "chair,member-2,member-3");
        settings.put("INDEXWERK_COMMITTEE_MEMBERS", members);
        addToList(
                settings,
                "INDEXWERK_AUTH_TOKENS",
                Stream.concat(credentials.roleEntries().stream(), items(members).map(credentials::memberEntry)));
    }

    /** Keeps what the environment has under that name. */
    private static void addToList(Map<String, String> settings, String name, Stream<String> more) {
        Stream<String> given = items(System.getenv().getOrDefault(name, ""));
        settings.put(name, Stream.concat(given, more).collect(Collectors.joining(",")));
    }

    private static Stream<String> items(String list) {
        return Arrays.stream(list.split(",", -1)).map(String::strip).filter(item -> !item.isEmpty());
    }

    private void addDatabase(Service service, Map<String, String> settings) {
        String url = options.jdbcUrl;
        if (url == null) {
            url = "jdbc:postgresql://127.0.0.1:" + ports.postgres() + "/" + database(service) + "?sslmode=disable";
            settings.put("QUARKUS_DATASOURCE_USERNAME", "indexwerk");
            settings.put("QUARKUS_DATASOURCE_PASSWORD", credentials.databasePassword());
            // Beside another's database, the data folder is in no backup, and so no place for a part of the state.
            unlessSet(
                    settings,
                    "INDEXWERK_ARCHIVE_LOCATION",
                    folder.archive().toAbsolutePath().toString());
        } else {
            Optional.ofNullable(System.getenv("PGUSER"))
                    .ifPresent(user -> settings.put("QUARKUS_DATASOURCE_USERNAME", user));
            Optional.ofNullable(System.getenv("PGPASSWORD"))
                    .ifPresent(password -> settings.put("QUARKUS_DATASOURCE_PASSWORD", password));
            if (url.contains("{service}")) {
                url = url.replace("{service}", database(service));
            } else {
                url += (url.contains("?") ? "&" : "?") + "currentSchema=" + database(service);
                settings.put("QUARKUS_FLYWAY_SCHEMAS", database(service));
            }
        }
        settings.put("QUARKUS_DATASOURCE_JDBC_URL", url);
    }

    private List<String> servers(String mainClass, Path data, int port, String... more) throws IOException {
        List<String> command = java(QUICK_COMPILER);
        command.addAll(List.of("-Xmx512m", "-cp", installation.serversClassPath()));
        command.addAll(List.of("org.indexwerk.servers." + mainClass, data.toString(), Integer.toString(port)));
        command.addAll(List.of(more));
        return command;
    }

    private static List<String> java(List<String> compiler) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(SMALL_JVM);
        command.addAll(compiler);
        return command;
    }

    private static Map<String, String> jvmEnvironment() {
        // Otherwise glibc keeps a pool of freed memory for each of many threads.
        return new HashMap<>(Map.of("MALLOC_ARENA_MAX", "2"));
    }

    private static void unlessSet(Map<String, String> settings, String name, String value) {
        settings.put(name, System.getenv().getOrDefault(name, value));
    }

    private static String database(Service service) {
        return service.id().replace('-', '_');
    }
}
