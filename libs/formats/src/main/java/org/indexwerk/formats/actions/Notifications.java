package org.indexwerk.formats.actions;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.indexwerk.engine.actions.CorporateEvent;
import org.indexwerk.engine.actions.LifeCycle;
import org.indexwerk.engine.actions.Likeness;
import org.indexwerk.engine.actions.OpenItem;
import org.indexwerk.engine.calendar.Calendars;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.facts.Notification;
import org.indexwerk.formats.Place;
import org.indexwerk.formats.report.Report;
import org.indexwerk.formats.sources.FileKind;
import org.indexwerk.formats.swift.FinMessage;
import org.indexwerk.formats.swift.Mt564;
import org.indexwerk.formats.swift.Securities;
import org.indexwerk.formats.table.Source;
import org.indexwerk.formats.text.Encodings;
import org.indexwerk.formats.text.Findings;
import org.indexwerk.formats.text.Limits;
import org.indexwerk.formats.text.Refusal;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** The SWIFT messages of a book. A book without any loads none of the classes that read them. */
public final class Notifications {
    private static final int HEAD_BYTES = 64;
    private static final Facts NOTHING = Facts.builder(Calendars.NONE).build();

    private final Report report;
    private final Map<String, Notification> byKey = new LinkedHashMap<>();
    private final Map<String, Place> places = new HashMap<>();
    private final Map<FactRef, Place> actionPlaces = new HashMap<>();
    private Facts known = NOTHING;
    private @Nullable Securities securities;

    public Notifications(Report report) {
        this.report = report;
    }

    public static boolean isNamedFin(String file) {
        return file.toLowerCase(Locale.ROOT).endsWith(".fin");
    }

    /** By its ending, or else by how it begins. */
    public static boolean isFin(String file, Source source) {
        if (isNamedFin(file)) {
            return true;
        }
        try (InputStream in = source.open()) {
            String head = Encodings.decode(in.readNBytes(HEAD_BYTES)).trim();
            return head.startsWith("{1:") || head.startsWith("{4:") || head.startsWith(":16R:");
        } catch (IOException e) {
            throw Source.unreadable(e);
        }
    }

    public void know(Facts facts) {
        known = facts;
    }

    public void read(String file, Source source, Collection<Instrument> instruments, Findings findings) {
        if (securities == null) {
            Facts.Builder rows = Facts.builder(Calendars.NONE);
            known.instruments().values().forEach(history -> history.forEach(rows::instrument));
            instruments.forEach(rows::instrument);
            securities = new Securities(rows.build());
        }
        String text = textOf(source);
        if (Words.trim(text).isEmpty()) {
            throw Source.empty("move it out of the book");
        }
        List<FinMessage> messages = FinMessage.allIn(text, findings);
        findings.detected("messages", String.valueOf(messages.size()));
        for (FinMessage message : messages) {
            try {
                add(Mt564.read(message, securities), new Place(file, message.line()));
            } catch (Refusal refusal) {
                findings.error(refusal.line(), refusal.reason());
            }
        }
    }

    private static String textOf(Source source) {
        try (InputStream in = source.open()) {
            byte[] content = in.readNBytes(Limits.ARCHIVE_BYTES + 1);
            if (content.length > Limits.ARCHIVE_BYTES) {
                throw new Refusal(
                        0,
                        "The file is larger than the limit of " + Limits.text(Limits.ARCHIVE_BYTES)
                                + ". Split it between two messages.");
            }
            return Encodings.decode(content);
        } catch (IOException e) {
            throw Source.unreadable(e);
        }
    }

    private void add(Notification message, Place place) {
        Notification earlier = byKey.putIfAbsent(message.key(), message);
        Place there = places.putIfAbsent(message.key(), place);
        if (earlier != null && differ(earlier, message)) {
            report.error(place, reused(message, String.valueOf(there)));
        }
        for (Notification accepted : known.notificationsOf(message.instrument())) {
            if (accepted.isSameAs(message) && accepted.problem() == null && differ(accepted, message)) {
                report.error(place, reused(message, "an accepted message"));
            }
        }
    }

    /** A copy or a duplicate differs from its original in its headers and its function only. */
    private static boolean differ(Notification one, Notification other) {
        return one.kind() != other.kind()
                || !one.header().event().equals(other.header().event())
                || (one.action() != null && other.action() != null && !sayTheSame(one.action(), other.action()));
    }

    private static boolean sayTheSame(CorporateAction one, CorporateAction other) {
        return one.instrument().equals(other.instrument())
                && one.status() == other.status()
                && new Likeness(null).agree(one, other);
    }

    private static String reused(Notification message, String where) {
        return message.title() + " has the reference (:20C::SEME) of " + where
                + ", which says something else. Each message needs its own.";
    }

    /** The actions that the messages state, so that a download does not add them again. */
    public List<CorporateAction> statedActions() {
        List<CorporateAction> actions = new ArrayList<>();
        byInstrument(byKey.values()).forEach((instrument, messages) -> CorporateEvent.of(messages, new Likeness(null))
                .forEach(event -> Optional.ofNullable(event.action()).ifPresent(actions::add)));
        return actions;
    }

    /**
     * Builds the facts with the messages. If {@code reconciled}, messages and rows about one event are first merged
     * into one action.
     */
    public Facts addedTo(Facts.Builder builder, boolean reconciled) {
        Facts offered = builder.build();
        if (byKey.isEmpty()) {
            return offered;
        }
        if (reconciled) {
            return reconcile(offered, builder.withoutActions());
        }
        checked(offered).forEach(builder::notification);
        return builder.build();
    }

    /** The messages, with a problem on each whose terms cannot be right. {@code offered} are the other facts read. */
    private List<Notification> checked(Facts offered) {
        Plausibility plausibility = new Plausibility(known, offered);
        Map<String, Notification> all = new HashMap<>(byKey);
        known.notifications().values().forEach(some -> some.forEach(each -> all.putIfAbsent(each.key(), each)));
        List<Notification> checked = new ArrayList<>();
        for (Notification message : byKey.values()) {
            CorporateAction action = message.action();
            Notification previous =
                    all.get(message.header().source() + "/" + message.header().previous());
            if (previous != null
                    && !previous.instrument().equals(message.instrument())
                    && !previous.instrument().equals(Notification.UNMATCHED)) {
                checked.add(movedTo(previous.instrument(), message));
            } else if (action != null && message.kind() != Notification.Kind.CANCELLATION) {
                checked.add(plausibility
                        .faultOf(action)
                        .or(() -> plausibility.faultOfLate(action))
                        .map(message::withProblem)
                        .orElse(message));
            } else {
                checked.add(message);
            }
        }
        checked.forEach(each ->
                Optional.ofNullable(each.action()).ifPresent(action -> actionPlaces.put(action.ref(), placeOf(each))));
        return checked;
    }

    /**
     * Files a message under the instrument of the event that it replaces, so that the earlier version does not go ahead
     * unchanged.
     */
    private static Notification movedTo(String instrument, Notification message) {
        String problem = message.kind() == Notification.Kind.CANCELLATION
                ? null
                : "It names another security than the message that it replaces.";
        return new Notification(
                message.kind(), message.header(), instrument, message.exDate(), null, problem, false, message.text());
    }

    private Facts reconcile(Facts offered, Facts.Builder builder) {
        Map<String, List<Notification>> messages = byInstrument(checked(offered));
        offered.actions().forEach((instrument, rows) -> {
            if (!messages.containsKey(instrument)) {
                rows.forEach(builder::action);
            }
        });
        messages.forEach((instrument, some) -> {
            LifeCycle.Change change = new LifeCycle(
                            NOTHING, instrument, Likeness.of(offered, instrument), date -> false)
                    .take(offered.allActionsOf(instrument), CorporateEvent.OWN_ROWS, some);
            change.actions().forEach(builder::action);
            change.notifications().forEach(builder::notification);
        });
        Facts reconciled = builder.build();
        messages.keySet()
                .forEach(instrument -> OpenItem.of(reconciled, instrument).forEach(this::noteIfHeld));
        return reconciled;
    }

    private void noteIfHeld(OpenItem item) {
        Optional.ofNullable(item.notification())
                .or(() -> item.statements().stream()
                        .map(each -> each.latest())
                        .filter(Notification::isMessage)
                        .findFirst())
                .filter(message -> item.kind() != OpenItem.Kind.UNCONFIRMED)
                .ifPresent(message -> report.note(placeOf(message), item.detail()));
    }

    /** The place of the last message that states the action, whatever id the action got. */
    public Optional<Place> placeOf(FactRef action) {
        return Optional.ofNullable(actionPlaces.get(new FactRef(
                action.kind(), action.id(), action.date(), action.detail().split("#", 2)[0])));
    }

    public Place placeOf(Notification message) {
        return places.getOrDefault(message.key(), new Place(FileKind.ACTIONS.label() + "/", 0));
    }

    private static Map<String, List<Notification>> byInstrument(Collection<Notification> messages) {
        return messages.stream()
                .collect(Collectors.groupingBy(Notification::instrument, TreeMap::new, Collectors.toList()));
    }
}
