package org.indexwerk.deployment;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.serialization.StringSerializer;
import org.indexwerk.servers.KafkaBroker;

/** One real broker with the listener, users, ACLs and topics that Strimzi would make from the manifests. */
final class SecuredKafka implements AutoCloseable {
    private final KafkaBroker broker;
    private final Admin admin;
    private final String address;
    private final Secrets secrets;
    private final String certificate;

    /** It takes three ports. */
    SecuredKafka(Manifests manifests, Secrets secrets, Path folder, int port, String certificate, String key)
            throws IOException {
        this.secrets = secrets;
        this.certificate = certificate;
        address = "127.0.0.1:" + port;
        JsonNode kafka = manifests.get("Kafka/indexwerk").at("/spec/kafka");
        String protocol = kafka.at("/listeners/0/tls").asBoolean() ? "SASL_SSL" : "SASL_PLAINTEXT";
        String mechanism = kafka.at("/listeners/0/authentication/type").asText().toUpperCase(Locale.ROOT);
        String listeners = "CLIENTS://" + address + ",PLAINTEXT://127.0.0.1:" + (port + 1);
        Map<String, String> settings = new HashMap<>();
        settings.put("listeners", listeners + ",CONTROLLER://127.0.0.1:" + (port + 2));
        settings.put("advertised.listeners", listeners);
        settings.put("listener.security.protocol.map", "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,CLIENTS:" + protocol);
        settings.put("sasl.enabled.mechanisms", mechanism);
        settings.put(
                "listener.name.clients.scram-sha-512.sasl.jaas.config",
                "org.apache.kafka.common.security.scram.ScramLoginModule required;");
        settings.put("ssl.keystore.type", "PEM");
        settings.put("ssl.keystore.key", key);
        settings.put("ssl.keystore.certificate.chain", certificate);
        settings.put("authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
        settings.put("super.users", "User:ANONYMOUS");
        settings.put(
                "auto.create.topics.enable",
                kafka.at("/config/auto.create.topics.enable").asText("true"));
        broker = KafkaBroker.start(folder, port + 1, port + 2, settings);
        admin = Admin.create(Map.of("bootstrap.servers", "127.0.0.1:" + (port + 1)));
        manifests.ofKind("KafkaUser").forEach(this::create);
        done(admin.createTopics(manifests.ofKind("KafkaTopic").stream()
                        .map(topic -> new NewTopic(
                                Manifests.name(topic),
                                topic.at("/spec/partitions").asInt(),
                                (short) 1))
                        .toList())
                .all());
    }

    String address() {
        return address;
    }

    void send(String user, String topic, String text) throws ExecutionException, InterruptedException {
        Map<String, Object> settings = Map.of(
                "bootstrap.servers",
                address,
                "security.protocol",
                "SASL_SSL",
                "sasl.mechanism",
                "SCRAM-SHA-512",
                "sasl.jaas.config",
                secrets.get(user).get("sasl.jaas.config"),
                "ssl.truststore.type",
                "PEM",
                "ssl.truststore.certificates",
                certificate);
        try (var producer = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer())) {
            producer.send(new ProducerRecord<>(topic, text)).get();
        }
    }

    long recordsIn(String topic) {
        TopicPartition partition = new TopicPartition(topic, 0);
        return done(admin.listOffsets(Map.of(partition, OffsetSpec.latest())).partitionResult(partition))
                .offset();
    }

    int membersOf(String group) {
        return done(admin.describeConsumerGroups(List.of(group)).all())
                .get(group)
                .members()
                .size();
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
        broker.close();
    }

    private void create(JsonNode user) {
        String name = Manifests.name(user);
        done(admin.alterUserScramCredentials(List.of(new UserScramCredentialUpsertion(
                        name,
                        new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096),
                        secrets.get(name).get("password"))))
                .all());
        List<AclBinding> rules = new ArrayList<>();
        for (JsonNode rule : user.at("/spec/authorization/acls")) {
            ResourcePattern resource = new ResourcePattern(
                    ResourceType.fromString(rule.at("/resource/type").asText()),
                    rule.at("/resource/name").asText(),
                    PatternType.LITERAL);
            for (JsonNode operation : rule.get("operations")) {
                AclOperation allowed = AclOperation.fromString(operation.asText());
                rules.add(new AclBinding(
                        resource, new AccessControlEntry("User:" + name, "*", allowed, AclPermissionType.ALLOW)));
            }
        }
        done(admin.createAcls(rules).all());
    }

    private static <T> T done(KafkaFuture<T> result) {
        return result.toCompletionStage().toCompletableFuture().join();
    }
}
