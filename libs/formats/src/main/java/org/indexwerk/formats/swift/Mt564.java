package org.indexwerk.formats.swift;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.indexwerk.engine.InvalidValueException;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.CorporateAction.Status;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.facts.Notification;
import org.indexwerk.engine.facts.Notification.Kind;
import org.indexwerk.formats.text.Codes;
import org.indexwerk.formats.text.Refusal;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** Reads a corporate action notification. docs/mt564.md states the subset; a message outside it gets a problem. */
public final class Mt564 {
    private static final Set<String> REPLACEMENTS = Set.of("REPL", "REPE", "RMDR");
    private static final Set<String> CANCELLATIONS = Set.of("CANC", "WITH");
    private static final Set<String> UNCONFIRMED = Set.of("PREU", "PREC", "COMU");
    private static final String NO_REFERENCE = "NONREF";

    private final FinMessage message;
    private final Securities securities;
    private final Sequence general;
    private final String function;

    private Mt564(FinMessage message, Securities securities) {
        this.message = message;
        this.securities = securities;
        general = message.body().child("GENL");
        function = Objects.requireNonNullElse(general.value("23G", ""), "").split("/", 2)[0];
    }

    /** Throws a {@link Refusal} if the message lacks what it is known by. */
    public static Notification read(FinMessage message, Securities securities) {
        return new Mt564(message, securities).notification();
    }

    private Notification notification() {
        if (!message.type().equals("564")) {
            String digest = "MT" + message.type() + "-"
                    + Integer.toHexString(message.text().hashCode());
            return aside(digest, Notification.UNMATCHED, "It is an MT" + message.type() + ", and only MT564 is read.");
        }
        String reference = required(reference(general, "SEME"), ":20C::SEME");
        required(function.isEmpty() ? null : function, ":23G:");
        Notification.Header header = header(reference);
        LocalDate exDate = null;
        String problem = null;
        try {
            exDate = EventTerms.dateOf(message.body());
        } catch (OutsideSubset e) {
            problem = e.getMessage();
        }
        String instrument = Notification.UNMATCHED;
        CorporateAction action = null;
        try {
            Instrument issuer = securities.in(message.body().child("USECU"), exDate == null ? LocalDate.MAX : exDate);
            instrument = issuer.id();
            if (exDate != null) {
                action = action(issuer, exDate);
                problem = Reservations.of(message.body(), exDate).orElse(null);
            }
        } catch (OutsideSubset | InvalidValueException e) {
            problem = e.getMessage();
        }
        exDate = exDate != null ? exDate : EventTerms.dateOfUnread(message.body());
        if (isAboutProcessing()) {
            return aside(
                    reference, instrument, "It is about the processing of an event, and no notification of its terms.");
        }
        if (CANCELLATIONS.contains(function)) {
            // It need not repeat the terms.
            return new Notification(Kind.CANCELLATION, header, instrument, exDate, action, null, false, message.text());
        }
        if (problem != null && action == null && function.equals("RMDR")) {
            return aside(reference, instrument, problem);
        }
        Kind kind = function.equals("NEWM") ? Kind.NEW : Kind.REPLACEMENT;
        return new Notification(kind, header, instrument, exDate, action, problem, false, message.text());
    }

    private CorporateAction action(Instrument issuer, LocalDate exDate) {
        boolean cancels = CANCELLATIONS.contains(function);
        if (!function.equals("NEWM") && !REPLACEMENTS.contains(function) && !cancels) {
            throw new OutsideSubset(
                    "Its function " + Words.quote(function) + " (:23G:) is not among those that are read.");
        }
        String page = general.value("28E", "");
        if (page != null && !page.endsWith("/ONLY")) {
            throw new OutsideSubset("It is one page of several (:28E:).");
        }
        String status = Objects.requireNonNullElse(general.value("25D", "PROC"), "");
        if (!status.equals("COMP") && !UNCONFIRMED.contains(status) && !cancels) {
            throw new OutsideSubset(
                    "Its status " + Words.quote(status) + " (:25D::PROC) is none of COMP, COMU, PREC and PREU.");
        }
        EventTerms terms = new EventTerms(message.body(), issuer, exDate, securities);
        CorporateAction action = new CorporateAction(issuer.id(), exDate, terms.read(), null);
        if (cancels) {
            return action.with(Status.CANCELLED);
        }
        return status.equals("COMP") && !terms.isIndicative() ? action : action.with(Status.ANNOUNCED);
    }

    /** The cancellation of an advice of payment, for one, leaves the event itself alone. */
    private boolean isAboutProcessing() {
        return function.equals("ADDB")
                || general.has("25D", "PROC", "ENTL")
                || message.body().child("CADETL").has("22F", "ADDB", "CAPA")
                || message.body().child("CADETL").has("22F", "ADDB", "REVR");
    }

    /** Kept for a person, but outside its event, which it neither changes nor holds. */
    private Notification aside(String reference, String instrument, String problem) {
        Notification.Header header =
                new Notification.Header(message.sender(), "message " + reference, reference, null, null, null);
        return new Notification(Kind.NEW, header, instrument, null, null, problem, false, message.text());
    }

    private Notification.Header header(String reference) {
        String official = reference(general, "COAF");
        String event = required(reference(general, "CORP"), ":20C::CORP");
        if (event.equals(NO_REFERENCE)) {
            event = official != null ? official : "message " + reference;
        }
        // A new message may link to one of another event, such as the meeting that decided it.
        String previous = function.equals("NEWM")
                ? null
                : general.all("LINK").stream()
                        .filter(link -> link.items("13A", "LINK").isEmpty() || link.has("13A", "LINK", "564"))
                        .filter(link -> link.items("22F", "LINK").isEmpty()
                                || link.has("22F", "LINK", "AFTE")
                                || link.has("22F", "LINK", "INFO"))
                        .map(link -> reference(link, "PREV"))
                        .filter(link -> link != null && !link.equals(NO_REFERENCE))
                        .findFirst()
                        .orElse(null);
        List<Sequence.Item> times = general.items("98", "PREP");
        Instant prepared = times.isEmpty() ? null : Values.time(times.get(0));
        return new Notification.Header(
                message.sender(),
                event,
                reference,
                previous,
                NO_REFERENCE.equals(official) ? null : official,
                prepared);
    }

    private @Nullable String reference(Sequence sequence, String qualifier) {
        String text = sequence.value("20C", qualifier);
        if (text != null && Codes.faultOfId(text) != null) {
            throw new Refusal(
                    message.line(),
                    "The reference :20C::" + qualifier
                            + " of this message is empty, too long or more than one line. Correct it.");
        }
        return text;
    }

    private String required(@Nullable String value, String field) {
        if (value == null) {
            throw new Refusal(
                    message.line(),
                    "The message has no " + field + " in its sequence GENL. Ask its sender for a whole MT564.");
        }
        return value;
    }
}
