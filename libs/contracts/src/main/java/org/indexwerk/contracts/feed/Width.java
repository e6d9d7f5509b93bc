package org.indexwerk.contracts.feed;

import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Positive;

/** How far a tick may lie from the last price: 10 is 10%. */
public record Width(@Positive @Max(10_000) double percent) {}
