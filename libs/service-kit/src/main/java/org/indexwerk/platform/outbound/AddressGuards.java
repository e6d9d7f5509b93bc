package org.indexwerk.platform.outbound;

import io.quarkus.runtime.Startup;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Makes the guard at start-up, so that a wrong network in the settings shows at once. */
@Singleton
class AddressGuards {
    @Produces
    @Singleton
    @Startup
    AddressGuard guard(@ConfigProperty(name = "indexwerk.vendors.allowed-networks") Optional<List<String>> networks) {
        return new AddressGuard(networks.orElse(List.of()));
    }
}
