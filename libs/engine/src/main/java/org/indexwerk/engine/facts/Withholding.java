package org.indexwerk.engine.facts;

import java.time.LocalDate;
import java.util.Objects;
import org.indexwerk.engine.InvalidValueException;
import org.jspecify.annotations.Nullable;

/**
 * The tax withheld from the dividends of a country's issuers, or of one instrument, from {@code validFrom} on or from
 * the beginning.
 */
public record Withholding(
        @Nullable String country,
        double ratePercent,
        @Nullable LocalDate validFrom,
        @Nullable String instrument) {
    public Withholding {
        InvalidValueException.require(
                ratePercent >= 0 && ratePercent <= 100, "percent", "A withholding rate must be from 0 to 100 percent.");
        InvalidValueException.require(
                (country == null) != (instrument == null),
                "country",
                "A withholding rate is that of a 'country' or of an 'instrument'. Give one of them.");
    }

    /** A country's rate. */
    public Withholding(String country, double ratePercent, @Nullable LocalDate validFrom) {
        this(country, ratePercent, validFrom, null);
    }

    /** Whose rate it is: {@code DE} for Germany, and {@code instrument DE} for the stock of that ticker. */
    public String subject() {
        return instrument == null ? Objects.requireNonNull(country) : subjectOf(instrument);
    }

    static String subjectOf(String instrument) {
        return "instrument " + instrument;
    }
}
