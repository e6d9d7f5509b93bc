package org.indexwerk.cli.notify;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.vendor.Durations;
import org.indexwerk.cli.vendor.OperatorCommand;
import org.indexwerk.contracts.notify.NewRecipient;
import org.indexwerk.contracts.notify.RecipientView;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "add",
        description = "Adds a recipient. It is told what the desk's Today lists, and when that is settled.")
final class AddCommand extends OperatorCommand {
    @Parameters(paramLabel = "NAME", description = "A name for it.")
    private String name;

    @Option(names = "--mail", paramLabel = "ADDRESS", description = "Sends mail there.")
    private @Nullable String mail;

    @Option(names = "--webhook", paramLabel = "URL", description = "Posts there, in a form that Slack and Teams take.")
    private @Nullable String webhook;

    @Option(
            names = "--index",
            paramLabel = "ID",
            split = ",",
            description = "Only what concerns this index. Repeatable.")
    private List<String> indices = new ArrayList<>();

    @Option(
            names = "--kind",
            paramLabel = "KIND",
            split = ",",
            description =
                    "Only matters of this kind, such as doubt, waiting or delivery; or only the report. Repeatable.")
    private List<String> kinds = new ArrayList<>();

    @Option(names = "--except", paramLabel = "KIND", split = ",", description = "All kinds but this. Repeatable.")
    private List<String> except = new ArrayList<>();

    @Option(
            names = "--after",
            paramLabel = "TIME",
            converter = Durations.class,
            description = "Makes it a second address, which is told only what nobody has taken up within, say, 15m.")
    private Duration after = Duration.ZERO;

    @Option(names = "--report", paramLabel = "HH:MM", description = "Also sends the daily report, at that time.")
    private @Nullable String report;

    @Option(names = "--zone", paramLabel = "ZONE", description = "The report's time zone. The default is UTC.")
    private @Nullable String zone;

    @Option(names = "--replace", description = "Replaces the recipient of that name, and keeps its waiting messages.")
    private boolean replace;

    @Override
    protected void run() throws IOException {
        if ((mail == null) == (webhook == null)) {
            throw new CommandException("Give either --mail ADDRESS or --webhook URL. For both, add two recipients.");
        }
        RecipientView added = publication()
                .addRecipient(
                        replace,
                        new NewRecipient(name, mail, webhook, indices, kinds, except, after.toSeconds(), report, zone));
        tell(name + " gets " + added.termsInWords() + ".");
        noteUnknown(indices);
    }
}
