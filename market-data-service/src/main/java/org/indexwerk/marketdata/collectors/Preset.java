package org.indexwerk.marketdata.collectors;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.indexwerk.contracts.collectors.NewCollector;
import org.indexwerk.platform.problems.Refusal;
import org.jspecify.annotations.Nullable;

/** The ready settings for one publisher's rolling window. */
record Preset(
        String kind,
        String url,
        String file,
        NewCollector.Timing timing,
        @Nullable String settings) {
    private static final Pattern FRED = Pattern.compile("fred:(\\w{1,40})");
    private static final String FRANKFURT = "Europe/Berlin";
    private static final String NEW_YORK = "America/New_York";

    static Preset named(String name) {
        Matcher fred = FRED.matcher(name);
        if (fred.matches()) {
            String series = fred.group(1).toUpperCase(Locale.ROOT);
            return new Preset(
                    "rates",
                    "https://fred.stlouisfed.org/graph/fredgraph.csv?id=" + series + "&cosd={date-45}",
                    series + ".csv",
                    new NewCollector.Timing(3600L, null, null, NEW_YORK, null, 1),
                    null);
        }
        return switch (name) {
            case "ecb-fx" ->
                new Preset(
                        "fx",
                        "https://www.ecb.europa.eu/stats/eurofxref/eurofxref-hist.zip",
                        "eurofxref-hist.zip",
                        new NewCollector.Timing(300L, "16:00", null, FRANKFURT, "TARGET", 0),
                        null);
            case "estr" ->
                new Preset(
                        "rates",
                        "https://data-api.ecb.europa.eu/service/data/EST/B.EU000A2X2A25.WT"
                                + "?format=csvdata&detail=dataonly&lastNObservations=30",
                        "ESTR.csv",
                        new NewCollector.Timing(900L, null, null, FRANKFURT, "TARGET", 1),
                        "'*': {columns: {date: TIME_PERIOD, percent: OBS_VALUE}}");
            case "sofr" ->
                new Preset(
                        "rates",
                        "https://markets.newyorkfed.org/api/rates/secured/sofr/search.csv"
                                + "?startDate={date-45}&endDate={date}",
                        "SOFR.csv",
                        new NewCollector.Timing(900L, null, null, NEW_YORK, null, 1),
                        "'*': {dates: month-first}");
            default -> throw new Refusal(400, "There is no such preset. They are ecb-fx, estr, sofr and fred:SERIES.");
        };
    }
}
