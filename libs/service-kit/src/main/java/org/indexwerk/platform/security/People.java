package org.indexwerk.platform.security;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.Stream;
import org.indexwerk.platform.problems.Refusal;

/** Tells people apart, where a rule needs more than one of them. */
@Singleton
public class People {
    /** Set on the identity of a token that several people may hold. */
    static final String SHARED_TOKEN = "indexwerk.shared-token";

    /** The token's hash, on an identity that comes from the {@link TokenFile}. */
    static final String HASH_IN_FILE = "indexwerk.hash-in-file";

    /** {@code ISSUER#SUB}, on an identity that comes from an identity provider. */
    static final String ACCOUNT = "indexwerk.account";

    private final ConfiguredTokens configured;
    private final TokenFile file;
    private final ProviderNames provider;

    People(ConfiguredTokens configured, TokenFile file, ProviderNames provider) {
        this.configured = configured;
        this.file = file;
        this.provider = provider;
    }

    public static boolean isFromProvider(SecurityIdentity caller) {
        return caller.getAttribute(ACCOUNT) != null;
    }

    /** Refuses with 403 unless the caller is certainly another person than the one who is on record as the author. */
    public void requireSecondPerson(SecurityIdentity caller, String author) {
        if (caller.getAttribute(SHARED_TOKEN) != null) {
            throw new Refusal(
                    403,
                    "This takes a second person, and a shared token is nobody's. Use your own, which"
                            + " 'indexwerk user add' makes, as INDEXWERK_TOKEN.");
        }
        if (caller.getPrincipal().getName().equals(provider.current(author))) {
            throw new Refusal(403, "You are its author, " + author + ". A second person must approve it.");
        }
        // The first release recorded a provider's user name, and nothing says whose that was.
        if (isFromProvider(caller) && !ProviderNames.isAccount(author) && !isKnownName(author)) {
            throw new Refusal(
                    403,
                    "Its author is on record as '" + author + "', which could be you. Give that name its account in"
                            + " indexwerk.auth.names, or reject this and make it again.");
        }
    }

    /** Where a file lists the people: all with a token of their own for that role, by name. Otherwise none. */
    public List<String> listedWithRole(String role) {
        if (!file.isSet()) {
            return List.of();
        }
        return withOwnToken()
                .filter(caller -> caller.role().equals(role))
                .map(Caller::name)
                .distinct()
                .sorted()
                .toList();
    }

    /** Whether the caller has been removed since the request came. It is cheap enough for an open stream to keep asking. */
    public boolean isRemoved(SecurityIdentity caller) {
        String hash = caller.getAttribute(HASH_IN_FILE);
        return hash != null && !file.recent().containsKey(hash);
    }

    private boolean isKnownName(String name) {
        return provider.names().contains(name)
                || Stream.concat(withOwnToken(), configured.shared().stream())
                        .anyMatch(caller -> caller.name().equals(name));
    }

    private Stream<Caller> withOwnToken() {
        return Stream.concat(configured.personal().stream(), file.read().values().stream());
    }
}
