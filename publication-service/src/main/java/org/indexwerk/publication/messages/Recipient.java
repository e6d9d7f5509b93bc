package org.indexwerk.publication.messages;

import static org.indexwerk.engine.InvalidValueException.require;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.contracts.notify.RecipientView;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.publication.matters.Matter;
import org.indexwerk.publication.matters.MatterKind;
import org.indexwerk.publication.matters.Names;
import org.jspecify.annotations.Nullable;

/**
 * Who is told what. Empty {@code indices} or {@code kinds} stand for all.
 *
 * @param after how long a matter must have gone without being taken up; zero for those who are told at once
 */
public record Recipient(
        long id,
        String name,
        List<String> indices,
        List<String> kinds,
        List<String> except,
        Duration after,
        @Nullable ReportTime report) {
    private static final int MOST_INDICES = 10_000;
    private static final Duration LONGEST_WAIT = Duration.ofDays(30);
    private static final List<String> KINDS =
            Stream.of(MatterKind.values()).map(MatterKind::label).toList();

    public Recipient {
        require(
                name.matches("[A-Za-z0-9][A-Za-z0-9._-]{0,63}"),
                "name",
                "A recipient's name has up to 64 letters, digits, '.', '_' and '-', and starts with a letter or a digit.");
        require(
                indices.size() <= MOST_INDICES && indices.stream().allMatch(index -> index.matches("\\P{C}{1,200}")),
                "indices",
                "Name at most " + MOST_INDICES + " indices, each by its id.");
        Stream.concat(kinds.stream().filter(kind -> !kind.equals(RecipientView.REPORT)), except.stream())
                .forEach(kind -> require(
                        KINDS.contains(kind),
                        "kinds",
                        "'" + kind + "' is no kind of matter. The kinds are " + Words.list(KINDS) + "."));
        require(
                kinds.isEmpty() || except.isEmpty(),
                "except",
                "Name either the kinds to send or those to leave out, and not both.");
        require(
                report != null || !kinds.contains(RecipientView.REPORT),
                "reportAt",
                "The daily report needs its time. Add one, such as 20:00.");
        require(
                !after.isNegative() && after.compareTo(LONGEST_WAIT) <= 0,
                "afterSeconds",
                "The wait for someone to take a matter up is at most 30 days.");
    }

    /** That of the matter that messages do not reach this recipient. */
    public static String subjectOfFailure(String name) {
        return "recipient/" + name;
    }

    /** The matter as this recipient is to hear of it, if at all. One for some indices hears of no other index. */
    public Optional<Matter> shareOf(Matter matter) {
        String kind = matter.kind().label();
        if ((!kinds.isEmpty() && !kinds.contains(kind))
                || except.contains(kind)
                || matter.key().equals(MatterKind.DELIVERY.keyOf(subjectOfFailure(name)))) {
            return Optional.empty();
        }
        if (indices.isEmpty()) {
            return Optional.of(matter);
        }
        Map<String, String> own = new TreeMap<>();
        indices.stream()
                .filter(matter.causes()::containsKey)
                .forEach(index -> own.put(index, matter.causes().get(index)));
        if (own.isEmpty() && !matter.kind().concernsEveryIndex()) {
            return Optional.empty();
        }
        return Optional.of(own.size() == matter.causes().size() ? matter : narrowed(matter, own));
    }

    private static Matter narrowed(Matter matter, Map<String, String> own) {
        return new Matter(
                matter.kind(),
                matter.subject(),
                matter.urgent(),
                own.isEmpty() ? matter.title() : matter.kind().area() + ": " + Names.firstOf(own.keySet()),
                own.values().stream().distinct().collect(Collectors.joining(" ")),
                own,
                List.of());
    }
}
