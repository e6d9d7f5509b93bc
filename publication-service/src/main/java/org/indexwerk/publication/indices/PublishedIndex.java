package org.indexwerk.publication.indices;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.indexwerk.contracts.results.Chronicle;
import org.indexwerk.engine.definition.Hours;
import org.indexwerk.engine.definition.Identifiers;
import org.indexwerk.publication.closes.CloseVersion;
import org.jspecify.annotations.Nullable;

/**
 * What lists and channels need of an index.
 *
 * @param key the number under which its record is stored
 * @param methodology factor, basket or volatilityTarget
 * @param generated whether its definition says that its data is made up
 * @param failure why it cannot be calculated any further
 */
public record PublishedIndex(
        int key,
        String id,
        String name,
        String methodology,
        String currency,
        Identifiers identifiers,
        int decimals,
        Hours hours,
        boolean generated,
        @Nullable String failure,
        Chronicle chronicle,
        @Nullable CloseVersion lastClose,
        @Nullable CloseVersion previousClose) {
    private static final Pattern SPACES = Pattern.compile("(?U)\\s+");

    public LocalDate dateOf(Instant time) {
        return LocalDate.ofInstant(time, hours.zone());
    }

    /** A close's level as it compares with those of a later date, across any rescaling. */
    public BigDecimal onScaleOf(LocalDate date, CloseVersion close) {
        double scale = chronicle.scaleBetween(close.date(), date);
        return scale == 1 ? close.level() : close.level().multiply(BigDecimal.valueOf(scale));
    }

    /** Finds the indices that have each word of the search in their id, name or a code, in any order and any case. */
    public static Predicate<PublishedIndex> matching(@Nullable String search) {
        List<String> words = SPACES.splitAsStream(search == null ? "" : search.toLowerCase(Locale.ROOT))
                .distinct()
                .toList();
        return index -> words.stream().allMatch(index::mentions);
    }

    private boolean mentions(String text) {
        return Stream.of(id, name, identifiers.isin(), identifiers.ric(), identifiers.wkn(), identifiers.bloomberg())
                .anyMatch(
                        field -> field != null && field.toLowerCase(Locale.ROOT).contains(text));
    }

    PublishedIndex withCloses(List<CloseVersion> newestFirst) {
        return new PublishedIndex(
                key,
                id,
                name,
                methodology,
                currency,
                identifiers,
                decimals,
                hours,
                generated,
                failure,
                chronicle,
                newestFirst.isEmpty() ? null : newestFirst.get(0),
                newestFirst.size() < 2 ? null : newestFirst.get(1));
    }
}
