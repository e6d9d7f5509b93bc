package org.indexwerk.formats.assembly;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.facts.Notification;
import org.indexwerk.formats.calendars.ExchangeZones;
import org.indexwerk.formats.contents.Contents;
import org.indexwerk.formats.text.Words;

/** Refuses rows and messages under an unknown id that looks like a misspelling of an instrument that an index reads. */
final class LostFacts {
    /** Shorter ids that differ in one letter are usually different tickers. */
    private static final int SHORTEST_MISTYPED_ID = 4;

    private final Facts facts;
    private final Contents contents;
    private final Set<String> seen = new HashSet<>();

    private LostFacts(Facts facts, Contents contents) {
        this.facts = facts;
        this.contents = contents;
    }

    static void refuse(Facts facts, Contents contents) {
        LostFacts lost = new LostFacts(facts, contents);
        contents.actions.ledger().values().keySet().forEach(ref -> lost.check(ref.id(), ref, "actions"));
        contents.withholding.values().forEach((ref, rate) -> {
            if (rate.instrument() != null) {
                lost.check(rate.instrument(), ref, "withholding rate");
            }
        });
        contents.disruptionPlaces.keySet().stream()
                .filter(ref ->
                        !CrossChecks.isCalendar(facts, ref.id()) && !CrossChecks.isCalendar(contents.known, ref.id()))
                .forEach(ref -> lost.check(ref.id(), ref, "disruptions"));
        // A message that is sent to a platform by itself is not refused, since a person reviews it there.
        if (!contents.definitions.isEmpty()) {
            lost.checkUnmatchedMessages();
        }
    }

    private void check(String id, FactRef ref, String what) {
        if (CrossChecks.isInstrument(facts, contents, id) || !seen.add(id)) {
            return;
        }
        contents.demand().instruments().stream()
                .sorted()
                .flatMap(read -> meant(id, read, ref.kind() == FactRef.Kind.DISRUPTION).stream())
                .findFirst()
                .ifPresent(meant -> contents.report.error(
                        contents.of(ref).orElseThrow(),
                        "The book knows no " + id + ", so its " + what + " would do nothing. Did you mean " + meant
                                + "? If it is another instrument, list it in instruments.csv."));
    }

    private Optional<String> meant(String id, String read, boolean mayBeExchange) {
        List<Instrument> rows = contents.ids.rowsOf(read);
        String key = Words.key(id);
        if (isSpellingOf(id, read)
                || rows.stream()
                        .flatMap(row -> Stream.of(row.isin(), row.name()))
                        .anyMatch(other -> other != null && Words.key(other).equals(key))) {
            return Optional.of(read);
        }
        return Optional.ofNullable(contents.ids.exchangeOf(read))
                .filter(exchange -> mayBeExchange
                        && Words.distance(key, Words.key(exchange)) <= 2
                        && key.length() >= 3
                        && !isOtherExchange(id));
    }

    private static boolean isOtherExchange(String id) {
        return ExchangeZones.of(id) != null;
    }

    /** Whether one is the other with other punctuation, with a vendor's suffix, or with one slip. */
    private static boolean isSpellingOf(String id, String read) {
        String one = Words.key(id);
        String other = Words.key(read);
        // Ids with digits, as in Tokyo and for futures, differ from their neighbours in one place.
        boolean slip = Math.min(one.length(), other.length()) >= SHORTEST_MISTYPED_ID
                && !Words.hasDigit(other)
                && Words.distance(one, other) == 1;
        return slip || one.equals(other) || hasSuffix(id, read) || hasSuffix(read, id);
    }

    private static boolean hasSuffix(String longer, String bare) {
        return longer.length() > bare.length() + 1
                && longer.regionMatches(true, 0, bare, 0, bare.length())
                && " .:".indexOf(longer.charAt(bare.length())) >= 0;
    }

    private void checkUnmatchedMessages() {
        Optional<Notification> unmatched = facts.notificationsOf(Notification.UNMATCHED).stream()
                .filter(message -> message.exDate() != null)
                .findFirst();
        if (unmatched.isEmpty()) {
            return;
        }
        List<String> withoutIsin = contents.demand().instruments().stream()
                .filter(id -> facts.closes().containsKey(id) && !contents.ids.isFuture(id))
                .filter(id -> contents.ids.rowsOf(id).stream().allMatch(row -> row.isin() == null))
                .sorted()
                .toList();
        if (!withoutIsin.isEmpty()) {
            contents.report.error(
                    contents.notifications.placeOf(unmatched.get()),
                    unmatched.get().title() + " matches no instrument, and may be about one that has no ISIN: "
                            + Words.quote(withoutIsin)
                            + ". Add their ISINs to instruments.csv, or remove the message.");
        }
    }
}
