package org.indexwerk.publication.vendors;

import jakarta.enterprise.context.ApplicationScoped;
import java.lang.annotation.Target;
import java.util.Map;
import org.indexwerk.platform.security.Tokens;
import org.jspecify.annotations.Nullable;

/** The service's own routes, which a vendor calls with a bearer token. */
@ApplicationScoped
class RestChannel implements Channel {
    static final String NAME = "rest";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Target configure(Map<String, String> settings) {
        expect(settings);
        return new Target("bearer token", Map.of());
    }

    @Override
    public NewCredential issue(String vendor, @Nullable String supplied) {
        String token = Tokens.generate();
        return new NewCredential(token, false, Map.of("token", token));
    }
}
