package org.indexwerk.platform.security;

import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** The tokens in the settings. With none, and no OIDC either, the service refuses to start. */
@Singleton
class ConfiguredTokens {
    private final Map<String, Caller> personal;
    private final Map<String, Caller> shared;
    private final boolean oidc;

    ConfiguredTokens(
            @ConfigProperty(name = "indexwerk.auth.tokens") Optional<List<String>> personal,
            @ConfigProperty(name = "indexwerk.auth.shared-tokens") Optional<List<String>> shared,
            @ConfigProperty(name = "quarkus.oidc.tenant-enabled") boolean oidc) {
        this.personal = byHash("indexwerk.auth.tokens", personal.orElse(List.of()));
        this.shared = byHash("indexwerk.auth.shared-tokens", shared.orElse(List.of()));
        this.oidc = oidc;
    }

    private static Map<String, Caller> byHash(String setting, List<String> entries) {
        Map<String, Caller> callers = new HashMap<>();
        for (String entry : entries) {
            Map.Entry<String, Caller> token = Caller.parse(entry)
                    .orElseThrow(() -> new ConfigurationException("Entry " + (callers.size() + 1) + " of " + setting
                            + " is not NAME:ROLE:HASH, with one of the roles " + Roles.ALL
                            + " and the token's SHA-256 in lower-case hexadecimal."));
            callers.put(token.getKey(), token.getValue());
        }
        return callers;
    }

    void refuseToStartOpen(@Observes @Priority(0) StartupEvent startup) {
        if (personal.isEmpty() && shared.isEmpty() && !oidc) {
            throw new ConfigurationException("No authentication is configured, so the service does not start."
                    + " Set quarkus.oidc.auth-server-url, or indexwerk.auth.tokens.");
        }
    }

    Optional<Caller> find(String hash) {
        return Optional.ofNullable(shared.getOrDefault(hash, personal.get(hash)));
    }

    boolean isShared(String hash) {
        return shared.containsKey(hash);
    }

    Collection<Caller> personal() {
        return personal.values();
    }

    Collection<Caller> shared() {
        return shared.values();
    }

    /** Whether other kinds of bearer token are someone else's to judge. */
    boolean besideOidc() {
        return oidc;
    }
}
