package org.indexwerk.formats.swift;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.indexwerk.formats.swift.Sequence.Item;
import org.indexwerk.formats.text.Words;

/**
 * Finds what in an MT564 says that its event may not happen, or not to every share. The status COMP does not settle
 * that: it says only that the sender has all the details.
 */
final class Reservations {
    /** The events after which a basket no longer follows the price as before. */
    private static final Set<String> ENDING = Set.of("TEND", "MRGR", "DLST", "BRUP");

    /** Approved, and wholly unconditional. */
    private static final Set<String> FINAL_STAGES = Set.of("APPD", "WHOU");

    private static final Set<String> OFFERS_FOR_ALL = Set.of("FINL", "SQUE");
    private static final Set<String> OFFERS_FOR_SOME = Set.of("PART", "MINI");
    private static final Pattern AWAITS_APPROVAL = Pattern.compile(
            "(?i)\\b(subject to|pending|conditional (up)?on|awaiting)( \\S+){0,4} (approvals?|vote|consent)\\b");
    private static final Pattern ANY_CONDITION =
            Pattern.compile("(?i)\\b(subject to|conditional|provided that|pending|minimum acceptance)\\b");

    private Reservations() {}

    /** Whether it is a tender for a part of the shares. The rest go on trading, so no index need wait for it. */
    static boolean isPartialTender(Sequence body) {
        return EventTerms.codeOf(body).equals("TEND")
                && body.child("CADETL").items("22F", "OFFE").stream()
                        .anyMatch(offer -> isAmong(offer, OFFERS_FOR_SOME));
    }

    /** Why a person must say whether the event takes effect on that date. */
    static Optional<String> of(Sequence body, LocalDate date) {
        boolean ending = ENDING.contains(EventTerms.codeOf(body));
        return stage(body)
                .or(() -> conditions(body, date))
                .or(() -> ending ? choice(body).or(() -> extent(body)) : Optional.empty())
                .or(() -> narrative(body, ending ? ANY_CONDITION : AWAITS_APPROVAL));
    }

    private static Optional<String> stage(Sequence body) {
        return body.itemsWithin("22F", "ESTA").stream()
                .filter(stage -> !isAmong(stage, FINAL_STAGES))
                .findFirst()
                .map(stage -> stage.value().equals("LAPS")
                        ? "The event has lapsed (" + stage + ")."
                        : "The event is not final yet, by its stage " + Words.quote(stage.toString()) + ".");
    }

    private static Optional<String> conditions(Sequence body, LocalDate date) {
        if (body.child("CADETL").has("22F", "ESTA", "WHOU")) {
            return Optional.empty();
        }
        return Stream.concat(
                        Stream.of("UCDT", "WUCD")
                                .flatMap(qualifier -> body.itemsWithin("98", qualifier).stream())
                                .filter(day -> Values.isNotYetKnown(day)
                                        || Values.date(day).isAfter(date)),
                        body.itemsWithin("22F", "OPTF").stream()
                                .filter(feature -> feature.value().equals("COND")))
                .findFirst()
                .map(item -> "The event is still conditional, by " + Words.quote(item.toString()) + ".");
    }

    private static Optional<String> choice(Sequence body) {
        Sequence general = body.child("GENL");
        if (general.has("22F", "CAMV", "VOLU")) {
            return Optional.of("The event is voluntary (:22F::CAMV//VOLU), so the shares may go on trading.");
        }
        if (!general.has("22F", "CAMV", "MAND") && !general.has("22F", "CAMV", "CHOS")) {
            return Optional.of("It does not say that the event is mandatory (:22F::CAMV).");
        }
        List<Sequence> options = body.all("CAOPTN");
        boolean keeps = options.stream()
                .filter(option -> options.size() == 1 || option.has("17B", "DFLT", "Y"))
                .anyMatch(option -> option.has("22F", "CAOP", "NOAC"));
        return keeps && Set.of("TEND", "MRGR").contains(EventTerms.codeOf(body))
                ? Optional.of("A holder who does nothing keeps the shares (:22F::CAOP//NOAC).")
                : Optional.empty();
    }

    /** A merger may share out its cash and stock pro rata, and still take every share. A tender that does so does not. */
    private static Optional<String> extent(Sequence body) {
        if (!EventTerms.codeOf(body).equals("TEND")) {
            return Optional.empty();
        }
        return Stream.of(
                        body.itemsWithin("22F", "OFFE").stream().filter(offer -> !isAmong(offer, OFFERS_FOR_ALL)),
                        body.itemsWithin("22F", "OPTF").stream()
                                .filter(feature -> feature.value().equals("PROR")),
                        body.itemsWithin("92", "PROR").stream()
                                .filter(rate -> !rate.value().matches("100,0*")),
                        Stream.of("QTSO", "MQSO")
                                .flatMap(qualifier -> body.itemsWithin("36", qualifier).stream())
                                .filter(sought -> !Set.of("ANYA", "QALL").contains(sought.value())))
                .flatMap(items -> items)
                .findFirst()
                .map(item -> "By " + Words.quote(item.toString()) + " the offer may not be for all the shares.");
    }

    private static Optional<String> narrative(Sequence sequence, Pattern condition) {
        for (Item item : sequence.items()) {
            Matcher words = condition.matcher(item.value().replaceAll("\\s+", " "));
            if (item.tag().startsWith("70") && words.find()) {
                return Optional.of("Its narrative names a condition: " + Words.quote(words.group()) + ".");
            }
        }
        return sequence.children().stream()
                .flatMap(child -> narrative(child, condition).stream())
                .findFirst();
    }

    private static boolean isAmong(Item item, Set<String> codes) {
        return item.scheme().isEmpty() && codes.contains(item.value());
    }
}
