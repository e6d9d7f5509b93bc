package org.indexwerk.publication.site;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.indexwerk.publication.storage.Scope;

/** The period that a page shows, and the usual others that it offers. */
public record Span(LocalDate from, LocalDate to, List<Preset> presets) {
    /** {@code query} is the part of an address that asks for it. */
    public record Preset(String name, String query, boolean current) {}

    /** What was asked for, as far as it lies in a history from {@code first} to {@code last}. */
    static Span of(Scope asked, LocalDate first, LocalDate last) {
        Map<String, LocalDate> starts = new LinkedHashMap<>();
        starts.put("1M", last.minusMonths(1));
        starts.put("6M", last.minusMonths(6));
        starts.put("YTD", last.withDayOfYear(1).minusDays(1));
        starts.put("1Y", last.minusYears(1));
        starts.put("5Y", last.minusYears(5));
        starts.values().removeIf(start -> !start.isAfter(first));
        starts.put("All", first);
        Scope shown = asked.within(first, last);
        List<Preset> presets = new ArrayList<>();
        starts.forEach((name, start) ->
                presets.add(new Preset(name, "from=" + start, start.equals(shown.from()) && last.equals(shown.to()))));
        return new Span(shown.from(), shown.to(), presets);
    }

    public String query() {
        return "from=" + from + "&to=" + to;
    }
}
