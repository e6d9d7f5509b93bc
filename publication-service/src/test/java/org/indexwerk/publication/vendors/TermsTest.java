package org.indexwerk.publication.vendors;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.indexwerk.contracts.vendors.LicenceBody;
import org.indexwerk.publication.access.Grant;
import org.indexwerk.publication.access.Visibility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TermsTest {
    private static final Instant NOW = Instant.parse("2024-06-15T12:00:00Z");

    @Test
    void aLicenceForAllIndicesLeavesOutThePrivateOnes() {
        Terms terms = terms(licence(null, null, null, null, null, null, null));
        assertThat(terms.grant("acme", "fix", "OPEN", NOW)).isEqualTo(Grant.FULL);
        assertThat(terms.grant("acme", "fix", "SECRET", NOW)).isEqualTo(Grant.NONE);
        assertThat(terms.grant("other", "fix", "OPEN", NOW)).isEqualTo(Grant.NONE);
    }

    @Test
    void aLicenceCoversOnlyItsIndicesAndChannels() {
        Terms terms = terms(licence(List.of("SECRET"), List.of("sftp"), null, null, null, null, null));
        assertThat(terms.grant("acme", "sftp", "SECRET", NOW)).isEqualTo(Grant.FULL);
        assertThat(terms.grant("acme", "fix", "SECRET", NOW)).isEqualTo(Grant.NONE);
        assertThat(terms.grant("acme", "sftp", "OPEN", NOW)).isEqualTo(Grant.NONE);
    }

    @ParameterizedTest
    @CsvSource({
        "2024-05-31T23:59:59Z,false",
        "2024-06-01T00:00:00Z,true",
        "2024-06-30T23:59:59Z,true",
        "2024-07-01T00:00:00Z,false"
    })
    void aLicenceIsInForceOnBothItsDates(Instant time, boolean visible) {
        Terms terms = terms(licence(null, null, LocalDate.of(2024, 6, 1), LocalDate.of(2024, 6, 30), null, null, null));
        assertThat(terms.grant("acme", "fix", "OPEN", time).visible()).isEqualTo(visible);
    }

    @Test
    void aLicenceForClosesDoesNotLiftAnothersDelay() {
        LicenceBody closes = licence(null, null, null, null, "closes_only", null, true);
        LicenceBody delayed = licence(null, null, null, null, "delayed", 900, false);
        assertThat(terms(closes).grant("acme", "fix", "OPEN", NOW))
                .isEqualTo(new Grant(true, false, Duration.ZERO, true));
        assertThat(terms(closes, delayed).grant("acme", "fix", "OPEN", NOW))
                .isEqualTo(new Grant(true, true, Duration.ofMinutes(15), true));
    }

    @Test
    void anIndexThatNobodyHasMadePublicIsPrivate() {
        Terms terms = terms(licence(null, null, null, null, null, null, null));

        assertThat(terms.visitorsGrant("NEW")).isEqualTo(Grant.NONE);
        assertThat(terms.grant("acme", "fix", "NEW", NOW)).isEqualTo(Grant.NONE);
    }

    @Test
    void holdingsWithAPrivateIndexAmongThemNeedItsLevelsAsEarlyAndAsFully() {
        LicenceBody holder = licence(List.of("HOLDER"), null, null, null, null, null, null);
        LicenceBody late = licence(List.of("SECRET"), null, null, null, "delayed", 900, null);
        LicenceBody closes = licence(List.of("SECRET"), null, null, null, "closes_only", null, null);
        LicenceBody levels = licence(List.of("SECRET"), null, null, null, null, null, false);

        assertThat(terms().visitorsGrant("HOLDER")).isEqualTo(Visibility.LEVELS.grant());
        assertThat(List.of(terms(holder), terms(holder, late), terms(holder, closes), terms(holder, levels)))
                .extracting(terms -> terms.grant("acme", "fix", "HOLDER", NOW).holdings())
                .containsExactly(false, false, false, true);
    }

    private static LicenceBody licence(
            List<String> indices,
            List<String> channels,
            LocalDate from,
            LocalDate to,
            String timeliness,
            Integer delaySeconds,
            Boolean holdings) {
        return new LicenceBody(
                null, indices, indices == null, channels, from, to, timeliness, delaySeconds, holdings, null, null);
    }

    private static Terms terms(LicenceBody... licences) {
        SortedMap<Long, Licence> byId = new TreeMap<>();
        Stream.of(licences).forEach(licence -> byId.put((long) byId.size(), LicenceBodies.toLicence(licence)));
        return new Terms(
                1,
                Map.of("OPEN", Visibility.LEVELS, "HOLDER", Visibility.HOLDINGS, "SECRET", Visibility.PRIVATE),
                index -> index.equals("HOLDER") ? Set.of("OPEN", "SECRET") : Set.of(),
                new TreeMap<>(Map.of("acme", byId)),
                List.of());
    }
}
