package org.indexwerk.engine;

import java.util.regex.Pattern;

/** The form and check digit of an ISIN (ISO 6166). */
public final class Isin {
    private static final Pattern FORM = Pattern.compile("[A-Z]{2}[A-Z0-9]{9}[0-9]");

    private Isin() {}

    /** Throws an {@link InvalidValueException} for {@code key} unless {@code isin} is valid. */
    public static void check(String isin, String key) {
        InvalidValueException.require(
                FORM.matcher(isin).matches(),
                key,
                "'" + isin + "' is no ISIN. Write two letters, nine letters or digits, and a check digit.");
        InvalidValueException.require(
                luhnSum(isin) % 10 == 0,
                key,
                "The check digit of the ISIN " + isin + " is wrong. Look for a typing error.");
    }

    private static int luhnSum(String isin) {
        StringBuilder digits = new StringBuilder();
        isin.chars().forEach(c -> digits.append(Character.digit(c, 36)));
        digits.reverse();
        int sum = 0;
        for (int i = 0; i < digits.length(); i++) {
            int weighted = (digits.charAt(i) - '0') * (1 + i % 2);
            sum += weighted / 10 + weighted % 10;
        }
        return sum;
    }
}
