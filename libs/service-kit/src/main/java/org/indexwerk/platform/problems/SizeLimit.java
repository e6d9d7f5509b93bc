package org.indexwerk.platform.problems;

import io.quarkus.runtime.configuration.MemorySize;
import io.vertx.ext.web.Router;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Says why a request is too large, before the server's own limit refuses it with an empty reply. */
@ApplicationScoped
class SizeLimit {
    private static final int BEFORE_ALL_ROUTES = -1000;

    void install(
            @Observes Router router, @ConfigProperty(name = "quarkus.http.limits.max-body-size") MemorySize limit) {
        long limitBytes = limit.asLongValue();
        router.route().order(BEFORE_ALL_ROUTES).handler(request -> {
            String length = request.request().getHeader("Content-Length");
            if (length == null || Long.parseLong(length) <= limitBytes) {
                request.next();
                return;
            }
            request.addEndHandler(ended -> request.request().connection().close());
            new Refusal(
                            413,
                            "The request has " + length + " bytes, and the limit is " + limitBytes
                                    + ". Send it in parts.")
                    .withHeader("Connection", "close")
                    .send(request);
        });
    }
}
