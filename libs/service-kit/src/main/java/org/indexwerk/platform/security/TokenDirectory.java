package org.indexwerk.platform.security;

import java.util.Optional;

/** A bean that knows tokens beyond those in the settings. It is asked on a thread that may block. */
public interface TokenDirectory {
    /** Takes {@link Tokens#hash} of the token. */
    Optional<Caller> find(String hash);
}
