package org.indexwerk.publication.vendors;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToIntBiFunction;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.contracts.Messages;
import org.indexwerk.platform.outbound.SecretBox;
import org.indexwerk.platform.problems.Refusal;
import org.jspecify.annotations.Nullable;

/** Encrypts and decrypts the secrets and settings of endpoints. */
@ApplicationScoped
public class Vault {
    private final SecretBox box;

    private final Clock clock;

    Vault(@ConfigProperty(name = SecretBox.SETTING) Optional<List<String>> keys, Clock clock) {
        box = new SecretBox(keys.orElse(List.of()));

        this.clock = clock;
    }

    /** Moves what an older key encrypted to the first key, so that the older one can be dropped. */
    void reseal(@Observes StartupEvent startup, Register register) {
        for (Endpoint endpoint : register.fresh().endpoints()) {
            reseal(
                    register,
                    endpoint,
                    endpoint.sealedSettings(),
                    (again, old) -> StoredEndpoint.update("sealedSettings = ?1 where sealedSettings = ?2", again, old));
            for (Endpoint.Credential credential : endpoint.credentials()) {
                reseal(
                        register,
                        endpoint,
                        credential.sealed(),
                        (again, old) -> StoredCredential.update("sealed = ?1 where sealed = ?2", again, old));
            }
        }
    }

    private void reseal(
            Register register, Endpoint endpoint, @Nullable String sealed, ToIntBiFunction<String, String> replace) {
        if (sealed != null) {
            box.resealed(endpoint.owner(), sealed)
                    .ifPresent(again -> register.change(terms -> replace.applyAsInt(again, sealed)));
        }
    }

    /** The endpoint's valid secrets, the newest first. */
    public List<String> secrets(Endpoint endpoint) {
        Instant now = clock.instant();
        return endpoint.credentials().stream()
                .filter(credential -> credential.isValidAt(now))
                .flatMap(credential -> Stream.ofNullable(credential.sealed()))
                .map(stored -> box.open(endpoint.owner(), stored))
                .toList();
    }

    public String setting(Endpoint endpoint, String name) {
        try {
            String settings = box.open(endpoint.owner(), Objects.requireNonNull(endpoint.sealedSettings()));
            return Messages.json().readTree(settings).path(name).asText();
        } catch (JsonProcessingException e) {
            // The cause is left out because it quotes the settings.
            throw new IllegalStateException("The settings of " + endpoint.owner() + " cannot be read. Set them again.");
        }
    }

    public String open(String owner, String sealed) {
        return box.open(owner, sealed);
    }

    /** The secret under the first key, if an older one encrypted it. */
    public Optional<String> resealed(String owner, String sealed) {
        return box.resealed(owner, sealed);
    }

    public String seal(String owner, String secret) {
        if (!box.hasKey()) {
            throw new Refusal(
                    409,
                    "This channel needs a secret stored, and the service has no key to encrypt it. Set "
                            + SecretBox.SETTING + ".");
        }
        return box.seal(owner, secret);
    }

    @Nullable
    String seal(String owner, Map<String, String> settings) {
        return settings.isEmpty()
                ? null
                : seal(owner, Messages.json().valueToTree(settings).toString());
    }
}
