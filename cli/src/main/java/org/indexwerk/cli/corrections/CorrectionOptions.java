package org.indexwerk.cli.corrections;

import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.feed.Outcome;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.cli.remote.Role;
import org.indexwerk.contracts.corrections.CorrectionQuery;
import org.indexwerk.contracts.corrections.CorrectionView;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** How to make a correction: the options that {@code load --correct}, {@code correction withdraw} and rulings share. */
public final class CorrectionOptions {
    @Option(names = "--preview", description = "Only show which indices and days the correction would change.")
    private boolean preview;

    @Option(
            names = "--four-eyes",
            description = "Leave the correction to a second person's approval, even where that is not required.")
    private boolean fourEyes;

    @Option(names = "--full", description = "List each fact and each day of the correction.")
    private boolean full;

    @Option(
            names = "--notice",
            paramLabel = "TEXT",
            description =
                    "What is published with the restated closes, in place of the standard sentence. The reason is not published.")
    private @Nullable String notice;

    public boolean isAnyGiven() {
        return preview || fourEyes || full || notice != null;
    }

    public boolean onlyPreviews() {
        return preview;
    }

    public @Nullable String notice() {
        return notice;
    }

    public boolean asksForApproval() {
        return fourEyes;
    }

    public CorrectionQuery query(String source, String reason) {
        if (reason.isBlank()) {
            throw new CommandException("A correction needs a reason. It is kept in the records.");
        }
        return CorrectionQuery.of(source, reason, notice, fourEyes);
    }

    /** Prints the reply, waits until an applied correction is published, and returns the exit status. */
    public int report(CorrectionView correction, PlatformClient platform, CommandLine command) {
        return report(correction, full, platform, Role.OPERATOR, command);
    }

    static int report(
            CorrectionView correction, boolean full, PlatformClient platform, Role role, CommandLine command) {
        CorrectionReport report = new CorrectionReport(correction, command.getOut(), full);
        Outcome outcome = new Outcome(platform, command.getOut(), command.getErr());
        outcome.addCorrection(correction);
        report.print();
        if (report.isInForce()) {
            command.getOut().flush();
            outcome.awaitPublished(role);
        }
        return report.ruinsAnIndex() ? ExitStatus.BAD_INPUT : ExitStatus.SUCCESS;
    }
}
