package org.indexwerk.formats.calendars;

import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** The time zones of exchanges by their MICs, including exchanges that have no built-in calendar. */
public final class ExchangeZones {
    /** The zones of the exchanges that have no {@link TradingHours}. */
    private static final Map<String, String> ZONES = new HashMap<>();

    static {
        Map.ofEntries(
                        Map.entry("America/New_York", "XNYM XCEC ARCX XASE BATS XTSX"),
                        Map.entry("America/Chicago", "XCME XCBT XCBF"),
                        Map.entry("America/Sao_Paulo", "BVMF"),
                        Map.entry("Europe/London", "XLME IFEU XDUB"),
                        Map.entry("Europe/Berlin", "XFRA XEUR XWAR"),
                        Map.entry("Europe/Athens", "XATH"),
                        Map.entry("Europe/Istanbul", "XIST"),
                        Map.entry("Africa/Johannesburg", "XJSE"),
                        Map.entry("Asia/Jerusalem", "XTAE"),
                        Map.entry("Asia/Riyadh", "XSAU XKUW DSMD"),
                        Map.entry("Asia/Kolkata", "XNSE XBOM"),
                        Map.entry("Asia/Hong_Kong", "XSHG XSHE XSES XTAI XKLS"),
                        Map.entry("Asia/Tokyo", "XOSE XKRX"),
                        Map.entry("Australia/Sydney", "XASX"),
                        Map.entry("Pacific/Auckland", "XNZE"))
                .forEach((zone, exchanges) -> Words.setOf(exchanges).forEach(exchange -> ZONES.put(exchange, zone)));
    }

    private ExchangeZones() {}

    public static @Nullable ZoneId of(@Nullable String exchange) {
        String zone = ZONES.get(exchange);
        return zone != null
                ? ZoneId.of(zone)
                : TradingHours.of(exchange).map(TradingHours::zone).orElse(null);
    }
}
