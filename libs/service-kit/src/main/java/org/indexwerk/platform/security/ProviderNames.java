package org.indexwerk.platform.security;

import io.quarkus.oidc.AccessTokenCredential;
import io.quarkus.oidc.TokenIntrospection;
import io.quarkus.runtime.Startup;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.SecurityIdentityAugmentor;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.jspecify.annotations.Nullable;

/**
 * Names the holder of an identity provider's token {@code ISSUER#SUB}, or as the settings name that account. The user
 * name in the token is not used: its holder can often change it, and would then count as another person.
 */
@Startup
@Singleton
class ProviderNames implements SecurityIdentityAugmentor {
    private static final String SEPARATOR = "#";
    private static final Pattern ENTRY = Pattern.compile("([^=#]+)=([^#]+#.+)");

    private final Map<String, String> namesByAccount = new HashMap<>();
    private final String provider;

    ProviderNames(
            @ConfigProperty(name = "indexwerk.auth.names") Optional<List<String>> entries,
            @ConfigProperty(name = "quarkus.oidc.auth-server-url") Optional<String> provider) {
        this.provider = provider.orElse("");
        for (String entry : entries.orElse(List.of())) {
            Matcher parts = ENTRY.matcher(entry.strip());
            if (!parts.matches()
                    || namesByAccount.put(parts.group(2).strip(), parts.group(1).strip()) != null) {
                throw new ConfigurationException("'" + entry + "' in indexwerk.auth.names is not NAME=ISSUER#SUB,"
                        + " or names an account for the second time.");
            }
        }
    }

    @Override
    public Uni<SecurityIdentity> augment(SecurityIdentity identity, AuthenticationRequestContext context) {
        if (identity.getCredential(AccessTokenCredential.class) == null
                || identity.getAttribute(People.ACCOUNT) != null) {
            return Uni.createFrom().item(identity);
        }
        return Uni.createFrom().item(() -> {
            String account = accountOf(identity);
            return QuarkusSecurityIdentity.builder(identity)
                    .setPrincipal(new QuarkusPrincipal(namesByAccount.getOrDefault(account, account)))
                    .addAttribute(People.ACCOUNT, account)
                    .build();
        });
    }

    Collection<String> names() {
        return namesByAccount.values();
    }

    /** The name that an account has now, for one that a record has as {@code ISSUER#SUB}. */
    String current(String recorded) {
        return namesByAccount.getOrDefault(recorded, recorded);
    }

    static boolean isAccount(String name) {
        return name.contains(SEPARATOR);
    }

    /** An opaque token has no claims of its own, so there the provider's answer about it counts. */
    private String accountOf(SecurityIdentity identity) {
        if (identity.getPrincipal() instanceof JsonWebToken token) {
            return account(token.getIssuer(), token.getSubject());
        }
        TokenIntrospection answer = identity.getAttribute("introspection");
        return answer == null ? account(null, null) : account(answer.getIssuer(), answer.getSubject());
    }

    private String account(@Nullable String issuer, @Nullable String subject) {
        if (subject == null || subject.isBlank()) {
            throw new AuthenticationFailedException("The token has no 'sub', so it stands for nobody.");
        }
        return Objects.requireNonNullElse(issuer, provider) + SEPARATOR + subject;
    }
}
