package org.indexwerk.platform.security;

import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.IdentityProvider;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.request.BaseAuthenticationRequest;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Instance;
import java.util.Optional;

/** Finds whom a token stands for: in the settings, then in the file of tokens, then in the service's own directories. */
@ApplicationScoped
class TokenIdentities implements IdentityProvider<TokenIdentities.Request> {
    private final ConfiguredTokens configured;
    private final TokenFile file;
    private final Instance<TokenDirectory> directories;

    TokenIdentities(ConfiguredTokens configured, TokenFile file, Instance<TokenDirectory> directories) {
        this.configured = configured;
        this.file = file;
        this.directories = directories;
    }

    static final class Request extends BaseAuthenticationRequest {
        private final String hash;

        Request(String token) {
            hash = Tokens.hash(token);
        }
    }

    @Override
    public Class<Request> getRequestType() {
        return Request.class;
    }

    @Override
    public Uni<SecurityIdentity> authenticate(Request request, AuthenticationRequestContext context) {
        Optional<Caller> caller = configured.find(request.hash);
        if (caller.isPresent()) {
            QuarkusSecurityIdentity.Builder identity = identity(caller.get());
            if (configured.isShared(request.hash)) {
                identity.addAttribute(People.SHARED_TOKEN, true);
            }
            return Uni.createFrom().item(identity.build());
        }
        return context.runBlocking(() -> Optional.ofNullable(file.read().get(request.hash))
                .map(listed -> identity(listed).addAttribute(People.HASH_IN_FILE, request.hash))
                .or(() -> directories.stream()
                        .flatMap(directory -> directory.find(request.hash).stream())
                        .findFirst()
                        .map(TokenIdentities::identity))
                .orElseThrow(AuthenticationFailedException::new)
                .build());
    }

    private static QuarkusSecurityIdentity.Builder identity(Caller caller) {
        return QuarkusSecurityIdentity.builder()
                .setPrincipal(new QuarkusPrincipal(caller.name()))
                .addRole(caller.role());
    }
}
