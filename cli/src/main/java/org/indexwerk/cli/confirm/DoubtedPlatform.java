package org.indexwerk.cli.confirm;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.indexwerk.cli.feed.Outcome;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.cli.remote.Role;
import org.indexwerk.contracts.doubts.OpenDoubts;
import org.indexwerk.contracts.marketdata.Accepted;
import org.indexwerk.contracts.marketdata.ConfirmationRow;
import org.indexwerk.engine.doubts.Doubt;
import org.indexwerk.engine.facts.Confirmation;
import org.indexwerk.engine.facts.DoubtKind;

/** The doubts that hold up a platform's indices. */
public final class DoubtedPlatform implements Doubted {
    private final PlatformClient platform;
    private final PrintWriter err;
    private String seenBatch = "0";

    public DoubtedPlatform(PlatformClient platform, PrintWriter err) {
        this.platform = platform;
        this.err = err;
    }

    @Override
    public List<Doubt> doubts() throws IOException {
        OpenDoubts open = platform.indexCalc(Role.OPERATOR).doubts();
        seenBatch = Long.toString(open.batch());
        return open.items().stream().map(DoubtedPlatform::doubt).toList();
    }

    private static Doubt doubt(OpenDoubts.Item item) {
        return new Doubt(
                DoubtKind.valueOf(item.doubt().toUpperCase(Locale.ROOT)),
                item.instrument(),
                item.date(),
                item.until(),
                item.detail(),
                List.of());
    }

    @Override
    public void confirm(List<Confirmation> confirmations, PrintWriter out) throws IOException {
        List<ConfirmationRow> rows = confirmations.stream()
                .map(row -> new ConfirmationRow(
                        row.subject(),
                        row.date(),
                        row.until(),
                        Objects.requireNonNull(row.only()).label(),
                        row.reason(),
                        row.pick() == null ? null : row.pick().label()))
                .toList();
        Accepted accepted = platform.marketData(Role.OPERATOR).confirm(seenBatch, rows);
        if (accepted.pendingCorrection() != null) {
            out.println("This waits for a second person, who runs 'indexwerk correction approve "
                    + accepted.pendingCorrection() + "'.");
            return;
        }
        Outcome outcome = new Outcome(platform, out, err);
        outcome.add(accepted);
        outcome.awaitPublished(Role.OPERATOR);
        out.println(
                "Confirmed, as batch " + accepted.batch() + ". The closes that waited only for this are published.");
    }
}
