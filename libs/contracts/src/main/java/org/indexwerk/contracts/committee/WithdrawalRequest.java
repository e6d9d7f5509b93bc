package org.indexwerk.contracts.committee;

import org.jspecify.annotations.Nullable;

/** Why a proposal is withdrawn. */
public record WithdrawalRequest(@Nullable String reason) {}
