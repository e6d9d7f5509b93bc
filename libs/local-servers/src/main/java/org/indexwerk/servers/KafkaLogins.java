package org.indexwerk.servers;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.security.plain.PlainLoginModule;
import org.apache.kafka.metadata.authorizer.StandardAuthorizer;

/** The local broker's two logins: the platform's, which may do anything, and a feed's, which may only send ticks. */
public final class KafkaLogins {
    public static final String PLATFORM = "indexwerk";
    public static final String FEED = "feed";

    private final String platformPassword;
    private final String feedPassword;
    private final String feedTopic;

    KafkaLogins(String platformPassword, String feedPassword, String feedTopic) {
        this.platformPassword = platformPassword;
        this.feedPassword = feedPassword;
        this.feedTopic = feedTopic;
    }

    /** What a producer or a consumer needs to log in. */
    public static Map<String, Object> clientSettings(int port, String user, String password) {
        return Map.of(
                "bootstrap.servers",
                "127.0.0.1:" + port,
                "security.protocol",
                "SASL_PLAINTEXT",
                "sasl.mechanism",
                "PLAIN",
                "sasl.jaas.config",
                login(user, password) + ";");
    }

    /** The controller needs the login too, since whoever reaches it can change the broker's settings and rights. */
    Map<String, String> brokerSettings() {
        String users = login(PLATFORM, platformPassword) + " user_" + PLATFORM + "=\"" + platformPassword + "\"";
        return Map.of(
                "listener.security.protocol.map", "PLAINTEXT:SASL_PLAINTEXT,CONTROLLER:SASL_PLAINTEXT",
                "inter.broker.listener.name", "PLAINTEXT",
                "sasl.enabled.mechanisms", "PLAIN",
                "sasl.mechanism.inter.broker.protocol", "PLAIN",
                "sasl.mechanism.controller.protocol", "PLAIN",
                "listener.name.plaintext.plain.sasl.jaas.config",
                        users + " user_" + FEED + "=\"" + feedPassword + "\";",
                "listener.name.controller.plain.sasl.jaas.config", users + ";",
                "authorizer.class.name", StandardAuthorizer.class.getName(),
                "super.users", "User:" + PLATFORM);
    }

    /** Lets the feed's login write to its topic. Doing so again changes nothing. */
    void admitFeed(int port) throws IOException, InterruptedException {
        ResourcePattern topic = new ResourcePattern(ResourceType.TOPIC, feedTopic, PatternType.LITERAL);
        try (Admin admin = Admin.create(clientSettings(port, PLATFORM, platformPassword))) {
            admin.createAcls(Stream.of(AclOperation.WRITE, AclOperation.CREATE)
                            .map(operation -> new AclBinding(
                                    topic,
                                    new AccessControlEntry("User:" + FEED, "*", operation, AclPermissionType.ALLOW)))
                            .toList())
                    .all()
                    .get();
        } catch (ExecutionException e) {
            throw new IOException("Kafka did not let the feed's login write to " + feedTopic + ".", e);
        }
    }

    private static String login(String user, String password) {
        return PlainLoginModule.class.getName() + " required username=\"" + user + "\" password=\"" + password + "\"";
    }
}
