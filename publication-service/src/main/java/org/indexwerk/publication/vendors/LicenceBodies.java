package org.indexwerk.publication.vendors;

import static org.indexwerk.engine.InvalidValueException.require;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.indexwerk.contracts.vendors.LicenceBody;
import org.jspecify.annotations.Nullable;

/** Converts between a licence and its form in the API. */
final class LicenceBodies {

    private static final int MAX_YEAR = 9999;

    private LicenceBodies() {}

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

    static Licence toLicence(LicenceBody body) {
        int delay = Objects.requireNonNullElse(body.delaySeconds(), 0);
        require(
                Stream.of(body.from(), body.to())
                        .allMatch(day -> day == null || (day.getYear() > 0 && day.getYear() <= MAX_YEAR)),
                "from",
                "A date must have a four-digit year.");
        Licence licence = new Licence(
                set(body.indices()),
                set(body.channels()),
                body.from(),
                body.to(),
                body.timeliness() != null
                        ? Licence.Timeliness.of(body.timeliness())
                        : delay == 0 ? Licence.Timeliness.REAL_TIME : Licence.Timeliness.DELAYED,
                delay,
                Objects.requireNonNullElse(body.holdings(), true));
        require(
                licence.indices().isEmpty() == Boolean.TRUE.equals(body.all()),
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
