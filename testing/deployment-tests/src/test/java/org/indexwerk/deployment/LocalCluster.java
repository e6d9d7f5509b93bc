package org.indexwerk.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.indexwerk.deployment.Manifests.CONTAINER;
import static org.indexwerk.deployment.Manifests.POD;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.indexwerk.servers.Folders;
import org.indexwerk.servers.Ports;

/**
 * Does on loopback what a cluster would do with the production overlay. A service gets its image's command and its
 * manifest's environment, and nothing else. Only addresses, mount points and secrets are replaced.
 */
final class LocalCluster implements AutoCloseable {
    private static final Path LOGS = Path.of("target/logs");
    private static final Pattern HOST = Pattern.compile("//([\\w.-]+)|^([\\w.-]+):\\d+$");

    final Manifests manifests = Manifests.of("production");
    final Secrets secrets;
    final SecuredKafka kafka;
    final SecuredPostgres postgres;
    final Issuer issuer;
    final Path certificate;

    private final Path scratch;
    private final Map<String, String> addresses = new HashMap<>();
    private final Map<String, Integer> firstPorts = new HashMap<>();
    private final List<Pod> pods = new ArrayList<>();

    LocalCluster(Path scratch) throws IOException, InterruptedException, GeneralSecurityException {
        this.scratch = scratch;
        Folders.delete(LOGS);
        Files.createDirectories(LOGS);
        certificate = scratch.resolve("tls.crt");
        Path key = scratch.resolve("tls.key");
        Tools.run(
                        Tools.need("openssl"),
                        "req",
                        "-x509",
                        "-newkey",
                        "rsa:2048",
                        "-nodes",
                        "-subj",
                        "/CN=127.0.0.1",
                        "-addext",
                        "subjectAltName=IP:127.0.0.1",
                        "-keyout",
                        key,
                        "-out",
                        certificate)
                .orFail();
        Files.setPosixFilePermissions(key, PosixFilePermissions.fromString("rw-------"));
        secrets = new Secrets(manifests, scratch, Tools.read(certificate), Tools.read(key));
        int port = Ports.freeBlock();
        postgres = new SecuredPostgres(manifests, secrets, scratch.resolve("postgres"), port, certificate, key);
        kafka = new SecuredKafka(
                manifests, secrets, scratch.resolve("kafka"), port + 1, Tools.read(certificate), Tools.read(key));
        issuer = new Issuer();

        // The names are those that the operators give their Services.
        JsonNode brokers = manifests.ofKind("Kafka").get(0);
        addresses.put(
                Manifests.name(brokers) + "-kafka-bootstrap:" + brokers.at("/spec/kafka/listeners/0/port"),
                kafka.address());
        addresses.put(Manifests.name(manifests.ofKind("Cluster").get(0)) + "-rw:5432", postgres.address());
        addresses.put("https://login.example.org/realms/indexwerk", issuer.url());
        // Nothing here is old enough for the archive.
        addresses.put(
                "s3://example-bucket/indexwerk-archive",
                scratch.resolve("archive").toString());
        addresses.put("https://objects.example.org", "http://127.0.0.1:0");
        addresses.put("https://indices.example.org", "http://127.0.0.1:0");
        addresses.put("0.0.0.0", "127.0.0.1");
        // The services call each other, so each needs the others' addresses before those have started.
        for (String service : Manifests.SERVICES) {
            firstPorts.put(service, freePort(firstPorts.values()));
            addresses.put(
                    service + ":" + manifests.get("Service/" + service).at("/spec/ports/0/port"),
                    "127.0.0.1:" + firstPorts.get(service));
        }
    }

    Pod start(String service) throws IOException {
        return start(service, Map.of());
    }

    /** Does not wait. A Service's name leads to its newest replica. */
    Pod start(String service, Map<String, String> changes) throws IOException {
        JsonNode deployment = manifests.get("Deployment/" + service);
        Path root = Files.createDirectories(scratch.resolve(service + "-" + pods.size()));
        Map<String, Integer> ports = new HashMap<>();
        Map<String, String> localPorts = new HashMap<>();
        for (JsonNode port : deployment.at(CONTAINER + "/ports")) {
            Integer promised = port.get("name").asText().equals("http") ? firstPorts.remove(service) : null;
            List<Integer> taken = new ArrayList<>(ports.values());
            taken.addAll(firstPorts.values());
            ports.put(port.get("name").asText(), promised != null ? promised : freePort(taken));
            localPorts.put(
                    port.get("containerPort").asText(),
                    ports.get(port.get("name").asText()).toString());
        }
        JsonNode exposed = manifests.get("Service/" + service).at("/spec/ports/0");
        addresses.put(
                service + ":" + exposed.get("port"),
                "127.0.0.1:" + ports.get(exposed.get("targetPort").asText()));
        Map<String, String> replacements = new HashMap<>(addresses);
        replacements.putAll(mount(deployment, root));

        Path log = LOGS.resolve(root.getFileName() + ".log");
        ProcessBuilder builder = new ProcessBuilder(command(deployment, root))
                .directory(root.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        Map<String, String> environment = builder.environment();
        environment.clear();
        environment.putAll(environment(deployment, root.getFileName().toString()));
        environment.replaceAll((name, value) -> localPorts.getOrDefault(value, local(name, value, replacements)));
        environment.putAll(changes);
        Pod pod = new Pod(deployment, builder.start(), ports, log);
        Runtime.getRuntime().addShutdownHook(new Thread(pod.process()::destroyForcibly));
        pods.add(pod);
        return pod;
    }

    @Override
    public void close() throws IOException {
        pods.forEach(pod -> pod.process().destroyForcibly().onExit().join());
        issuer.close();
        kafka.close();
        postgres.close();
    }

    private Map<String, String> environment(JsonNode deployment, String podName) {
        Map<String, String> settings = new HashMap<>();
        image("ENV").map(line -> line.split("=", 2)).forEach(setting -> settings.put(setting[0], setting[1]));
        for (JsonNode source : deployment.at(CONTAINER + "/envFrom")) {
            manifests
                    .get("ConfigMap/" + source.at("/configMapRef/name").asText())
                    .get("data")
                    .forEachEntry((name, value) -> settings.put(name, value.asText()));
        }
        for (JsonNode setting : deployment.at(CONTAINER + "/env")) {
            String name = setting.get("name").asText();
            JsonNode secret = setting.at("/valueFrom/secretKeyRef");
            if (setting.has("value")) {
                settings.put(name, setting.get("value").asText());
            } else if (setting.at("/valueFrom/fieldRef/fieldPath").asText().equals("metadata.name")) {
                settings.put(name, podName);
            } else if (!secret.path("optional").asBoolean()
                    || secrets.has(secret.get("name").asText())) {
                settings.put(name, secrets.get(secret));
            }
        }
        return settings;
    }

    /** Fails on an address that it does not know, so that no service calls anything beyond this test. */
    private static String local(String name, String value, Map<String, String> replacements) {
        String local = value;
        for (Map.Entry<String, String> replacement : replacements.entrySet()) {
            local = local.replace(replacement.getKey(), replacement.getValue());
        }
        if (!name.endsWith("_KEYS")) {
            assertThat(HOST.matcher(local).results().map(MatchResult::group))
                    .as("the addresses in %s", name)
                    .allMatch(address -> address.contains("127.0.0.1"));
        }
        return local;
    }

    /** Writes the Secrets' files below {@code root}, and returns where each mount point now is. */
    private Map<String, String> mount(JsonNode deployment, Path root) throws IOException {
        Map<String, JsonNode> volumes = new HashMap<>();
        deployment
                .at(POD + "/volumes")
                .forEach(volume -> volumes.put(volume.get("name").asText(), volume));
        Map<String, String> moved = new HashMap<>();
        for (JsonNode mount : deployment.at(CONTAINER + "/volumeMounts")) {
            String path = mount.get("mountPath").asText();
            Path folder = Files.createDirectories(root.resolve(path.substring(1)));
            JsonNode secret = volumes.get(mount.get("name").asText()).path("secret");
            if (!secret.isMissingNode()) {
                Map<String, String> files =
                        new HashMap<>(secrets.get(secret.get("secretName").asText()));
                if (secret.has("items")) {
                    Map<String, String> all = Map.copyOf(files);
                    files.clear();
                    secret.get("items")
                            .forEach(item -> files.put(
                                    item.get("path").asText(),
                                    all.get(item.get("key").asText())));
                }
                for (Map.Entry<String, String> file : files.entrySet()) {
                    Files.writeString(folder.resolve(file.getKey()), file.getValue());
                }
                moved.put(path, folder.toString());
            }
        }
        return moved;
    }

    private static List<String> command(JsonNode deployment, Path root) throws IOException {
        Path built = Tools.ROOT.resolve(Manifests.name(deployment) + "-service/target/quarkus-app");
        image("COPY")
                .forEach(line -> assertThat(built.resolve(line.split(" ")[0])).exists());
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:MaxRAM="
                        + deployment
                                .at(CONTAINER + "/resources/limits/memory")
                                .asText()
                                .replace("i", ""),
                "-Djava.io.tmpdir=" + root.resolve("tmp")));
        if (!Boolean.getBoolean("indexwerk.measure")) {
            command.add("-XX:TieredStopAtLevel=1");
        }
        Tools.YAML
                .readTree(image("ENTRYPOINT").findFirst().orElseThrow())
                .valueStream()
                .skip(1)
                .forEach(word -> command.add(word.asText().replace("/app/", built + "/")));
        return command;
    }

    private static Stream<String> image(String instruction) {
        return Tools.read(Tools.ROOT.resolve("packaging/containers/Dockerfile.jvm"))
                .lines()
                .filter(line -> line.startsWith(instruction + " "))
                .map(line -> line.substring(instruction.length() + 1));
    }

    // A service that is still starting has not taken its port yet.
    private int freePort(Collection<Integer> chosen) {
        return IntStream.generate(Ports::freeBlock)
                .filter(port -> !chosen.contains(port)
                        && pods.stream().noneMatch(pod -> pod.ports().containsValue(port)))
                .findFirst()
                .orElseThrow();
    }
}
