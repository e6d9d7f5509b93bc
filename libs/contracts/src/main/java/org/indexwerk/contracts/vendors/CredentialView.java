package org.indexwerk.contracts.vendors;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A credential that is still valid, without its secret. */
public record CredentialView(
        long id, Instant issuedAt, @Nullable Instant expiresAt) {}
