package org.indexwerk.cli.notify;

import java.io.IOException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.TextTable;
import org.indexwerk.cli.vendor.OperatorCommand;
import org.indexwerk.contracts.notify.OpenMatter;
import org.indexwerk.contracts.notify.RecipientView;
import org.indexwerk.contracts.notify.TakeUp;
import org.indexwerk.formats.factsheet.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands for messages. */
@Command(
        name = "notify",
        description = "Says who is told when something needs a person, and takes such matters up.",
        subcommands = {
            AddCommand.class,
            NotifyCommand.ListRecipients.class,
            NotifyCommand.Trial.class,
            NotifyCommand.Remove.class,
            NotifyCommand.ListMatters.class,
            NotifyCommand.Take.class
        })
public final class NotifyCommand {
    @Command(name = "list", description = "Lists the recipients, and whether their messages arrive.")
    static final class ListRecipients extends OperatorCommand {
        @Override
        protected void run() throws IOException {
            List<RecipientView> recipients = publication().recipients();
            if (recipients.isEmpty()) {
                tell("There are no recipients. 'indexwerk notify add' adds one.");
                return;
            }
            TextTable table = new TextTable("recipient", "target", "state", "pending", "gets");
            recipients.forEach(recipient -> table.add(
                    recipient.name(),
                    recipient.target(),
                    recipient.failure() == null ? "active" : "failing",
                    Long.toString(recipient.pending()),
                    recipient.termsInWords()));
            table.print(out(), "");
            recipients.stream()
                    .filter(recipient -> recipient.failure() != null)
                    .forEach(recipient -> tell(recipient.name() + ": " + recipient.failure()));
        }
    }

    @Command(name = "test", description = "Sends a recipient a trial message.")
    static final class Trial extends OperatorCommand {
        @Parameters(paramLabel = "NAME", description = "The recipient.")
        private String name;

        @Override
        protected void run() throws IOException {
            publication().sendTrial(name);
            tell("A trial message is on its way. If it does not arrive, 'indexwerk notify list' says why.");
        }
    }

    @Command(name = "remove", description = "Removes a recipient, with the messages that wait for it.")
    static final class Remove extends OperatorCommand {
        @Parameters(paramLabel = "NAME", description = "The recipient.")
        private String name;

        @Override
        protected void run() throws IOException {
            publication().removeRecipient(name);
            tell(name + " is removed.");
        }
    }

    @Command(name = "matters", description = "Lists the matters that are not settled, and who has taken them up.")
    static final class ListMatters extends OperatorCommand {
        @Override
        protected void run() throws IOException {
            List<OpenMatter> matters = publication().matters();
            if (matters.isEmpty()) {
                tell("No matter is open. They are looked for only while there is a recipient.");
                return;
            }
            TextTable table = new TextTable("matter", "kind", "raised (UTC)", "taken up by", "title");
            matters.forEach(matter -> table.add(
                    Long.toString(matter.number()),
                    matter.kind(),
                    Words.time(matter.raisedAt(), ZoneOffset.UTC),
                    Objects.requireNonNullElse(matter.takenBy(), "nobody"),
                    matter.title()));
            table.print(out(), "");
        }
    }

    @Command(name = "take", description = "Takes matters up, so that no second address is called.")
    static final class Take extends OperatorCommand {
        @Parameters(paramLabel = "NUMBER", description = "The matters, as their messages number them.")
        private List<Long> numbers = new ArrayList<>();

        @Option(names = "--all", description = "All that nobody has taken up.")
        private boolean all;

        @Override
        protected void run() throws IOException {
            if (all != numbers.isEmpty()) {
                throw new CommandException("Give either the numbers of matters, or --all.");
            }
            List<Long> wanted = all ? untaken() : numbers;
            if (wanted.isEmpty()) {
                tell("No matter waits to be taken up.");
                return;
            }
            List<OpenMatter> taken = publication().takeUp(new TakeUp(wanted));
            taken.forEach(matter -> tell("You have taken up matter " + matter.number() + ": " + matter.title()));
            wanted.stream()
                    .filter(number -> taken.stream().noneMatch(matter -> matter.number() == number))
                    .forEach(number -> tell("Note: matter " + number + " is not open."));
        }

        private List<Long> untaken() throws IOException {
            return publication().matters().stream()
                    .filter(matter -> matter.takenBy() == null)
                    .map(OpenMatter::number)
                    .toList();
        }
    }
}
