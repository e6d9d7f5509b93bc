package org.indexwerk.publication.testing;

import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import java.util.Map;
import org.indexwerk.servers.Ports;

/** Gives index-calc and the mail server ports on which nothing listens, until a test starts a server there. */
public final class FreePorts implements QuarkusTestResourceLifecycleManager {
    @Override
    public Map<String, String> start() {
        int first = Ports.freeBlock();
        return Map.of(
                "indexwerk.services.index-calc.url",
                "http://127.0.0.1:" + (first + 8),
                "quarkus.mailer.port",
                Integer.toString(first + 9));
    }

    @Override
    public void stop() {}
}
