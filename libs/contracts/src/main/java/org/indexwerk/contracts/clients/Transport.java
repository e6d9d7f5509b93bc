package org.indexwerk.contracts.clients;

import java.io.IOException;

/** Carries a client's calls to one service. It adds the token, and decides on time limits, retries and what a refusal throws. */
public interface Transport {
    /** Returns the body of a successful reply, and throws for anything else. */
    byte[] send(RestCall call);

    /** What to throw if a successful reply is not what the route should give. */
    RuntimeException unreadable(IOException cause);
}
