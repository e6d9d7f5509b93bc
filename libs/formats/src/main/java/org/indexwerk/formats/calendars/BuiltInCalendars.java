package org.indexwerk.formats.calendars;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.indexwerk.engine.calendar.Calendars;
import org.indexwerk.engine.calendar.TradingCalendar;

/** The calendars that need no file in a book. Each is read from its rule file when it is first asked for. */
public final class BuiltInCalendars {
    private static final List<String> NAMES = List.of(
            "IFEU", "TARGET", "XAMS", "XBRU", "XCSE", "XETR", "XEUR", "XHEL", "XHKG", "XLIS", "XLME", "XLON", "XMAD",
            "XMIL", "XNAS", "XNYM", "XNYS", "XOSL", "XPAR", "XSTO", "XSWX", "XTKS", "XTSE", "XWBO");
    private static final Set<String> KNOWN = Set.copyOf(NAMES);
    private static final Map<String, TradingCalendar> READ = new ConcurrentHashMap<>();

    private BuiltInCalendars() {}

    public static Calendars all() {
        return name -> KNOWN.contains(name)
                ? Optional.of(READ.computeIfAbsent(name, RuleFile::read))
                : Optional.of(TradingCalendar.EVERYDAY)
                        .filter(everyday -> everyday.name().equals(name));
    }

    /** In alphabetical order. */
    public static List<String> names() {
        return NAMES;
    }
}
