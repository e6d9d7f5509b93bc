package org.indexwerk.engine.facts;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/** When an FX or interest rate is old enough to be reported. */
public final class Staleness {
    private static final int FRESH_DAYS = 7;

    private Staleness() {}

    /** A warning if the rate {@code name}, dated {@code dated}, is too old for {@code wanted}. */
    public static Optional<String> warning(String name, LocalDate dated, LocalDate wanted) {
        long age = ChronoUnit.DAYS.between(dated, wanted);
        return age > FRESH_DAYS
                ? Optional.of(
                        "The newest " + name + " rate for " + wanted + " is of " + dated + ", " + age + " days old.")
                : Optional.empty();
    }
}
