package org.indexwerk.publication.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.indexwerk.contracts.results.Composition;
import org.indexwerk.contracts.results.Outlook;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.review.ReviewDates;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileSetTest {
    private static final LocalDate DAY = LocalDate.of(2024, 3, 14);
    private static final FileSet.Level CLOSE = new FileSet.Level(DAY, new BigDecimal("101.50"), "official", 1, null);

    private final FileSet set = new FileSet(
            new FileSet.Index("PAY", "=1+1, \"the\" index", null, "EUR"),
            List.of(CLOSE),
            new Composition(DAY, List.of(new Holding("V", 0.5, 203, 1, 1)), Map.of()),
            new Outlook(
                    DAY.plusDays(1),
                    List.of(new Holding("V", 2, 50.75, 1, 1)),
                    List.of(new Event(DAY.plusDays(1), Event.Kind.CORPORATE_ACTION, "V", "split 4 for 1")),
                    List.of(new Event(DAY.plusDays(7), Event.Kind.CORPORATE_ACTION, "V", "cash_dividend 0.12 USD")),
                    List.of(new ReviewDates(LocalDate.of(2024, 4, 5), LocalDate.of(2024, 4, 12)))),
            Map.of());

    @Test
    void theFilesHaveTheDocumentedLayoutAndTextStaysText() {
        assertThat(set.files(true).stream()
                        .limit(6)
                        .map(file -> file.name() + "\n" + file.text())
                        .collect(Collectors.joining()))
                .isEqualTo("""
                PAY_2024-03-14_v1_levels.csv
                index,name,isin,currency,date,level,status,version,cause
                PAY,"'=1+1, ""the"" index",,EUR,2024-03-14,101.50,official,1,
                PAY_2024-03-14_v1_composition.csv
                index,date,instrument,name,isin,currency,units,price,fx,weight
                PAY,2024-03-14,V,,,EUR,0.5,203,1,1
                PAY_2024-03-14_v1_opening.csv
                index,date,instrument,name,isin,currency,units,price,fx,weight
                PAY,2024-03-15,V,,,EUR,2,50.75,1,1
                PAY_2024-03-14_v1_adjustments.csv
                index,date,kind,instrument,isin,detail
                PAY,2024-03-15,corporate_action,V,,split 4 for 1
                PAY_2024-03-14_v1_actions.csv
                index,date,kind,instrument,isin,detail
                PAY,2024-03-21,corporate_action,V,,cash_dividend 0.12 USD
                PAY_2024-03-14_v1_reviews.csv
                index,selection_date,adjustment_date
                PAY,2024-04-05,2024-04-12
                """);
    }

    /** The checksums are those of {@code sha256sum}. */
    @Test
    void withoutHoldingsNoFileNamesAMemberAndTheManifestListsTheRest() {
        List<FileSet.File> files = set.files(false);
        assertThat(files)
                .extracting(FileSet.File::kind)
                .containsExactly("levels.csv", "reviews.csv", "manifest.sha256");
        assertThat(files.get(2).text()).isEqualTo("""
                cb6938d241cac420d0ab040754d57533885c02d5629d77259348f0a10d88f6b0  PAY_2024-03-14_v1_levels.csv
                90f06c0706b0eb56d843c5e4deed72ea1542dac9bc0e1d75d50547cda5e0d2c7  PAY_2024-03-14_v1_reviews.csv
                """);
    }

    @Test
    void aHistoryARestatementAndAWithdrawalEachGetTheirOwnName() {
        assertThat(nameOf(new FileSet.Level(DAY.minusDays(9), BigDecimal.TEN, "backtest", 1, null), CLOSE))
                .isEqualTo("PAY_2024-03-14_v1-since-2024-03-05_levels.csv");
        assertThat(nameOf(new FileSet.Level(DAY, BigDecimal.TEN, "official", 2, "a wrong price")))
                .isEqualTo("PAY_2024-03-14_v2_levels.csv");
        assertThat(nameOf(new FileSet.Level(DAY, null, "withdrawn", 1, null)))
                .isEqualTo("PAY_2024-03-14_v1-withdrawn_levels.csv");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "../../up|%2E.%2F..%2Fup",
                "a\\b*|a%5Cb%2A",
                "-rf|%2Drf",
                "S&P 500|S%26P%20500",
                "Öl%|%C3%96l%25",
                "V-TR_2.x|V-TR_2.x"
            })
    void anIdStaysTextInAFileName(String id, String name) {
        assertThat(FileSet.safe(id)).isEqualTo(name);
    }

    @Test
    void longIdsAreCutAndStillDiffer() {
        assertThat(FileSet.safe("/".repeat(300) + "a"))
                .hasSizeLessThan(130)
                .isNotEqualTo(FileSet.safe("/".repeat(300) + "b"));
    }

    private String nameOf(FileSet.Level... levels) {
        return new FileSet(set.index(), List.of(levels), null, null, Map.of())
                .files(true)
                .get(0)
                .name();
    }
}
