package org.indexwerk.engine.methodology;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A move into another futures contract that lies ahead, or what keeps it from taking place.
 *
 * @param date none for a problem, which needs a person now
 */
public record ComingRoll(@Nullable LocalDate date, String contract, String status, String detail) {}
