package org.indexwerk.publication.testing;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.indexwerk.contracts.results.Composition;
import org.indexwerk.contracts.results.IndexUpdate;
import org.indexwerk.contracts.results.Notice;
import org.indexwerk.contracts.results.Outlook;
import org.indexwerk.contracts.results.PackedHoldings;
import org.indexwerk.contracts.results.PublishedClose;
import org.indexwerk.engine.levels.Breakdown;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Holding;

/** Builds an {@link IndexUpdate} from the parts that a test cares about. */
public final class Update {
    private final String id;
    private final List<PublishedClose> closes = new ArrayList<>();
    private final List<LocalDate> withdrawn = new ArrayList<>();
    private final List<Composition> compositions = new ArrayList<>();
    private final List<Event> events = new ArrayList<>();
    private final List<Notice> notices = new ArrayList<>();
    private long epoch = 1;
    private String definition;
    private LocalDate eventsReplacedFrom;
    private Outlook outlook;
    private String failure;

    private Update(String id) {
        this.id = id;
    }

    public static Update of(String id) {
        return new Update(id);
    }

    /** A new basket of MEMBER1 and MEMBER2 that is live nearly all day in UTC. */
    public static Update basket(String id) {
        return basket(id, "name: Basket " + id);
    }

    /** {@code lines} of YAML give at least its name. */
    public static Update basket(String id, String lines) {
        return of(id).defined("""
                id: %s
                %s
                currency: EUR
                start: {date: 2024-01-02, level: 100}
                hours: {zone: UTC, live: ["00:00-23:59"], every: 1s, close: "23:59"}
                basket:
                  weights: {MEMBER1: 60%%, MEMBER2: 40%%}
                """.formatted(id, lines));
    }

    /** A new factor index with Berlin's hours. */
    public static Update factor(String id) {
        return of(id).defined("""
                id: %s
                name: Factor %s
                currency: USD
                start: {date: 2024-01-02, level: 100}
                hours: {zone: Europe/Berlin, live: ["09:00-13:10", "13:15-22:30"], every: 15s, close: "13:10"}
                factor: {underlying: XAG, leverage: 4, resetLevel: 12.5%%}
                """.formatted(id, id));
    }

    public Update defined(String yaml) {
        definition = yaml;
        return this;
    }

    public Update epoch(long number) {
        epoch = number;
        return this;
    }

    public Update close(String date, String level) {
        return close(date, level, Close.Status.OFFICIAL);
    }

    public Update close(String date, String level, Close.Status status) {
        closes.add(new PublishedClose(
                LocalDate.parse(date), new BigDecimal(level), Double.parseDouble(level), status, 1, null));
        return this;
    }

    public Update restate(String date, String level, int version, String cause) {
        closes.add(new PublishedClose(
                LocalDate.parse(date),
                new BigDecimal(level),
                Double.parseDouble(level),
                Close.Status.OFFICIAL,
                version,
                cause));
        return this;
    }

    public Update withdraw(String date) {
        withdrawn.add(LocalDate.parse(date));
        return this;
    }

    public Update holding(String date, Map<String, Double> parameters, Holding... holdings) {
        compositions.add(new Composition(LocalDate.parse(date), List.of(holdings), parameters));
        return this;
    }

    public Update holding(String date, Breakdown breakdown, Holding... holdings) {
        compositions.add(
                new PackedHoldings.Packer().composition(LocalDate.parse(date), List.of(holdings), Map.of(), breakdown));
        return this;
    }

    public Update event(String date, Event.Kind kind, String instrument, String detail) {
        events.add(new Event(LocalDate.parse(date), kind, instrument, detail));
        return this;
    }

    public Update replaceEventsFrom(String date) {
        eventsReplacedFrom = LocalDate.parse(date);
        return this;
    }

    public Update outlook(Outlook ahead) {
        outlook = ahead;
        return this;
    }

    public Update notice(String key, String date, Notice.Kind kind, String title, String text) {
        notices.add(new Notice(key, LocalDate.parse(date), kind, title, text));
        return this;
    }

    public Update notice(Notice notice) {
        notices.add(notice);
        return this;
    }

    public Update failed(String why) {
        failure = why;
        return this;
    }

    public IndexUpdate build() {
        return new IndexUpdate(
                id,
                epoch,
                definition,
                closes,
                withdrawn,
                compositions,
                events,
                eventsReplacedFrom,
                outlook,
                notices,
                null,
                failure);
    }
}
