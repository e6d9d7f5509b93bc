package org.indexwerk.cli.published;

import java.io.IOException;
import java.time.LocalDate;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.TextTable;
import org.indexwerk.cli.remote.PlatformOptions;
import org.indexwerk.cli.remote.Role;
import org.indexwerk.contracts.clients.PublicationClient;
import org.indexwerk.contracts.publication.MethodologyReview;
import org.indexwerk.contracts.publication.NewReview;
import org.indexwerk.contracts.publication.ReviewReminder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The yearly reviews of the methodologies. */
@Command(
        name = "methodology-review",
        description = "Shows when each yearly review is due, or one index's reviews. With --findings, records one.")
public final class MethodologyReviewCommand implements Callable<Integer> {

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "ID", arity = "0..1", description = "The index.")
    private @Nullable String id;

    @Mixin
    private PlatformOptions options;

    @Option(
            names = "--findings",
            paramLabel = "TEXT",
            description = "What the review found. It takes the role committee.")
    private @Nullable String findings;

    @Option(names = "--held-on", paramLabel = "DATE", description = "The day of the review. Default: today.")
    private @Nullable LocalDate heldOn;

    @Override
    public Integer call() throws IOException {
        if ((findings != null && id == null) || (heldOn != null && findings == null)) {
            throw new CommandException("To record a review, name the index and give --findings.");
        }
        PublicationClient publication = options.connect().publication(Role.COMMITTEE);
        TextTable table = id == null ? reminders(publication) : reviews(publication, id);
        table.print(spec.commandLine().getOut(), "");
        return ExitStatus.SUCCESS;
    }

    private static TextTable reminders(PublicationClient publication) {
        TextTable table = new TextTable("index", "last review", "due on", "state");
        for (ReviewReminder reminder : publication.reviewReminders(false)) {
            table.add(
                    reminder.index(),
                    Objects.toString(reminder.lastReview(), "none"),
                    reminder.dueOn().toString(),
                    reminder.due() ? "due" : "not yet due");
        }
        return table;
    }

    private TextTable reviews(PublicationClient publication, String index) {
        if (findings != null) {
            publication.recordReview(index, new NewReview(findings, heldOn));
        }
        TextTable table = new TextTable("held on", "recorded by", "findings");
        for (MethodologyReview review : publication.methodologyReviews(index)) {
            table.add(review.heldOn().toString(), review.recordedBy(), review.findings());
        }
        return table;
    }
}
