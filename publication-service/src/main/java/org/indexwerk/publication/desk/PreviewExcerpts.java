package org.indexwerk.publication.desk;

import io.quarkus.qute.TemplateExtension;
import java.util.Comparator;
import java.util.List;
import org.indexwerk.contracts.corrections.CorrectionView;
import org.indexwerk.contracts.corrections.FactChange;
import org.indexwerk.contracts.preview.Preview;
import org.indexwerk.formats.factsheet.Words;

/** The part of a correction, and of its preview, that a page has room for. */
@TemplateExtension
final class PreviewExcerpts {
    private static final int INDICES_SHOWN = 100;
    private static final int DAYS_SHOWN = 30;
    private static final int FACTS_SHOWN = 50;

    private PreviewExcerpts() {}

    /** Those that would fail come first, and then those that move most. */
    static List<Preview.Index> shown(Preview preview) {
        return preview.indices().stream()
                .sorted(Comparator.comparing((Preview.Index index) -> index.failure() == null)
                        .thenComparingDouble(index -> -Math.abs(index.largestBasisPoints())))
                .limit(INDICES_SHOWN)
                .toList();
    }

    static String count(Preview preview) {
        int indices = preview.indices().size();
        return Words.count(indices, "index", "indices")
                + (indices > INDICES_SHOWN ? ", of which the " + INDICES_SHOWN + " that move most are shown" : "");
    }

    static List<Preview.Day> firstDays(Preview.Index index) {
        return index.days().stream().limit(DAYS_SHOWN).toList();
    }

    static int laterDays(Preview.Index index) {
        return index.restated()
                + index.withdrawn()
                + index.added()
                - firstDays(index).size();
    }

    static List<FactChange> firstFacts(CorrectionView correction) {
        return correction.facts() == null
                ? List.of()
                : correction.facts().stream().limit(FACTS_SHOWN).toList();
    }

    static long laterFacts(CorrectionView correction) {
        CorrectionView.Counts counts = correction.counts();
        return counts.replaced()
                + counts.withdrawn()
                + counts.added()
                - firstFacts(correction).size();
    }
}
