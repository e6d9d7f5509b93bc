package org.indexwerk.contracts.actions;

import java.util.List;
import java.util.Map;
import org.indexwerk.contracts.corrections.CorrectionView;
import org.indexwerk.contracts.marketdata.Accepted;
import org.indexwerk.formats.Problem;
import org.jspecify.annotations.Nullable;

/** The receipt of any submission, and the correction that the ruling has become, if it took one. */
public record RulingReceipt(
        long batch,
        Map<String, Long> added,
        List<String> indices,
        List<Problem> notes,
        @Nullable CorrectionView correction) {
    /** Whether it has become a correction that waits for a second person. */
    public boolean waits() {
        return correction != null && correction.batch() == null;
    }

    public static RulingReceipt of(Accepted accepted) {
        return new RulingReceipt(accepted.batch(), accepted.added(), accepted.indices(), accepted.notes(), null);
    }
}
