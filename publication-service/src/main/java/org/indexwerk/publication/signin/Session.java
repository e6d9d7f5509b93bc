package org.indexwerk.publication.signin;

import org.jspecify.annotations.Nullable;

/**
 * One sign-in.
 *
 * @param key the hash of the secret in the browser's cookie
 * @param notice what the last action did, if no page has said so yet
 */
public record Session(
        String key, SessionTokens tokens, @Nullable String notice) {
    /** The person's own, with which the desk calls the services. */
    public String token() {
        return tokens.access();
    }
}
