package org.indexwerk.publication.signin;

import org.jspecify.annotations.Nullable;

/**
 * What a session holds of a person. Only a sign-in through the identity provider has the last two.
 *
 * @param access the token with which the desk calls the services
 * @param id tells the provider whom to sign out
 * @param refresh gets the next access token
 */
record SessionTokens(
        String access, @Nullable String id, @Nullable String refresh) {
    static SessionTokens pasted(String token) {
        return new SessionTokens(token, null, null);
    }

    boolean areFromProvider() {
        return id != null;
    }

    /** Leaves the tokens out. */
    @Override
    public String toString() {
        return "SessionTokens";
    }
}
