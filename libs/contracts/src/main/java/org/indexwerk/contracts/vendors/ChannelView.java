package org.indexwerk.contracts.vendors;

import java.util.List;

/** {@code state} is active, failing, paused, revoked, or unlicensed while no licence is in force on it. */
public record ChannelView(
        String channel, String target, String state, long pending, List<CredentialView> credentials) {}
