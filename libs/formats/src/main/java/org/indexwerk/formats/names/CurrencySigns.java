package org.indexwerk.formats.names;

import java.util.Map;
import java.util.Set;
import org.indexwerk.formats.text.Words;

/** Signs that several currencies share. */
public final class CurrencySigns {
    private static final Map<String, Set<String>> CURRENCIES = Map.of(
            "$", Words.setOf("USD CAD AUD NZD HKD SGD TWD MXN ARS CLP COP BRL"),
            "¥", Words.setOf("JPY CNY CNH"),
            "kr", Words.setOf("SEK NOK DKK ISK"));

    private CurrencySigns() {}

    /** Whether two codes or signs can mean one currency. */
    public static boolean agree(String one, String other) {
        return one.equals(other)
                || CURRENCIES.getOrDefault(one, Set.of()).contains(other)
                || CURRENCIES.getOrDefault(other, Set.of()).contains(one);
    }

    public static boolean isShared(String sign) {
        return CURRENCIES.containsKey(sign);
    }
}
