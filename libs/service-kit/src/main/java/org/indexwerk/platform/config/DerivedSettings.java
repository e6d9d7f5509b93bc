package org.indexwerk.platform.config;

import io.quarkus.runtime.configuration.ConfigurationException;
import io.smallrye.config.ConfigSourceContext;
import io.smallrye.config.ConfigSourceFactory;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.PropertiesConfigSource;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.microprofile.config.spi.ConfigSource;

/** Refuses wrong settings before anything has started, and adds the defaults that follow from the others. */
public final class DerivedSettings implements ConfigSourceFactory {
    private static final int BELOW_APPLICATION_PROPERTIES = 150;

    @Override
    public Iterable<ConfigSource> getConfigSources(ConfigSourceContext settings) {
        List<String> problems = SettingRules.problems(settings::iterateNames, name -> value(settings, name));
        if (!problems.isEmpty()) {
            throw new ConfigurationException(
                    "The service does not start with these settings:\n" + String.join("\n", problems));
        }
        // Each triplet is topic, partition and offset; -1 is the end. Ticks have a channel of their own.
        String assignments = Arrays.stream((value(settings, "indexwerk.streams.consumes") + ",receipts").split(",", -1))
                .filter(name -> !name.isBlank() && !name.strip().equals("ticks"))
                .map(name -> "${indexwerk.kafka.prefix}." + name.strip() + ":0:-1")
                .collect(Collectors.joining(","));
        boolean oidc = !value(settings, "quarkus.oidc.auth-server-url").isEmpty()
                || !value(settings, "quarkus.oidc.public-key").isEmpty();
        return List.of(new PropertiesConfigSource(
                Map.of(
                        "mp.messaging.incoming.streams-in.assign-seek",
                        assignments,
                        "quarkus.oidc.tenant-enabled",
                        Boolean.toString(oidc)),
                "derived settings",
                BELOW_APPLICATION_PROPERTIES));
    }

    private static String value(ConfigSourceContext settings, String name) {
        ConfigValue value = settings.getValue(name);
        return value == null || value.getValue() == null ? "" : value.getValue();
    }
}
