package org.indexwerk.marketdata.collectors;

import com.fasterxml.jackson.core.type.TypeReference;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.marketdata.api.JsonText;
import org.indexwerk.platform.db.Entities;
import org.indexwerk.platform.outbound.SecretBox;
import org.indexwerk.platform.problems.Refusal;

/** Encrypts and decrypts collectors' addresses and secrets, with the keys that protect those of vendors. */
@ApplicationScoped
class Logins {
    private final SecretBox box;

    Logins(@ConfigProperty(name = SecretBox.SETTING) Optional<List<String>> keys) {
        box = new SecretBox(keys.orElse(List.of()));
    }

    /** Moves what an older key encrypted to the first key, so that the older one can be dropped. */
    void reseal(@Observes StartupEvent startup) {
        Entities.run(() -> {
            for (Collector collector : Collector.<Collector>list("sealed is not null")) {
                box.resealed(ownerOf(collector.name), Objects.requireNonNull(collector.sealed))
                        .ifPresent(again -> collector.sealed = again);
            }
        });
    }

    String seal(String collector, Plan.Secrets secrets) {
        if (!box.hasKey()) {
            throw new Refusal(
                    409,
                    "A server's address and secret are stored encrypted, and market-data has no key. Set "
                            + SecretBox.SETTING + ".");
        }
        return box.seal(ownerOf(collector), JsonText.of(secrets));
    }

    Plan.Secrets of(Collector collector) throws IOException {
        try {
            return JsonText.read(
                    box.open(ownerOf(collector.name), Objects.requireNonNull(collector.sealed)),
                    new TypeReference<Plan.Secrets>() {});
        } catch (IllegalStateException e) {
            throw new IOException(
                    "No key in " + SecretBox.SETTING
                            + " decrypts its secret. Put the old key back, or add the collector anew.",
                    e);
        }
    }

    private static String ownerOf(String collector) {
        return "collector " + collector;
    }
}
