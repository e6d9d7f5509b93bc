package org.indexwerk.publication.vendors;

import static org.indexwerk.engine.InvalidValueException.require;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A licence in the API. It has either {@code indices} or {@code all}, which is every public index, present and future.
 * Left out, its other parts mean on all channels, always, in real time, with holdings.
 *
 * @param state in a reply: pending, active or ended
 * @param unknown in a reply: those of its ids that no index has yet
 */
record LicenceBody(
        @Nullable Long id,
        @Nullable List<String> indices,
        @Nullable Boolean all,
        @Nullable List<String> channels,
        @Nullable LocalDate from,
        @Nullable LocalDate to,
        @Nullable String timeliness,
        @Nullable Integer delaySeconds,
        @Nullable Boolean holdings,
        @Nullable String state,
        @Nullable List<String> unknown) {
    private static final int MAX_YEAR = 9999;

    static LicenceBody of(long id, Licence licence, LocalDate today, Predicate<String> isIndex) {
        return new LicenceBody(
                id,
                licence.indices().stream().sorted().toList(),
                licence.indices().isEmpty(),
                licence.channels().stream().sorted().toList(),
                licence.from(),
                licence.to(),
                licence.timeliness().label(),
                licence.delaySeconds(),
                licence.holdings(),
                licence.stateOn(today).name().toLowerCase(Locale.ROOT),
                licence.indices().stream().filter(isIndex.negate()).sorted().toList());
    }

    Licence toLicence() {
        int delay = Objects.requireNonNullElse(delaySeconds, 0);
        require(
                Stream.of(from, to).allMatch(day -> day == null || (day.getYear() > 0 && day.getYear() <= MAX_YEAR)),
                "from",
                "A date must have a four-digit year.");
        Licence licence = new Licence(
                set(indices),
                set(channels),
                from,
                to,
                timeliness != null
                        ? Licence.Timeliness.of(timeliness)
                        : delay == 0 ? Licence.Timeliness.REAL_TIME : Licence.Timeliness.DELAYED,
                delay,
                holdings == null || holdings);
        require(
                licence.indices().isEmpty() == Boolean.TRUE.equals(all),
                "indices",
                "A licence either names its indices, or says \"all\": true for every public index, present and future.");
        return licence;
    }

    private static Set<String> set(@Nullable List<String> names) {
        require(
                names == null || names.stream().allMatch(Objects::nonNull),
                "indices",
                "A list of the licence holds null. Remove it.");
        return names == null ? Set.of() : Set.copyOf(names);
    }
}
