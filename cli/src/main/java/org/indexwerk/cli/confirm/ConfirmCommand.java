package org.indexwerk.cli.confirm;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.Callable;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.Terminal;
import org.indexwerk.cli.Wording;
import org.indexwerk.cli.remote.PlatformOptions;
import org.indexwerk.engine.InvalidValueException;
import org.indexwerk.engine.doubts.Doubt;
import org.indexwerk.engine.facts.Confirmation;
import org.indexwerk.engine.facts.DoubtKind;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Settles doubts by saying that the facts are right. */
@Command(name = "confirm", description = "Confirms doubted facts as right, in a book or on the platform.")
public final class ConfirmCommand implements Callable<Integer> {
    private static final int MOST_LISTED = 10;

    @Spec
    private CommandSpec spec;

    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "INSTRUMENT",
            description = "The instrument, currency pair or rate.")
    private @Nullable String subject;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "DATE",
            description = "The doubt's date. Default: all of the instrument's.")
    private @Nullable LocalDate date;

    @Option(names = "--all", description = "Confirm every open doubt.")
    private boolean all;

    @Option(names = "--until", paramLabel = "DATE", description = "Let a gap in a series go on through this date.")
    private @Nullable LocalDate until;

    @Option(
            names = "--pick",
            paramLabel = "SOURCE",
            description = "Where two sources differ, the one that is right: first or second.")
    private Confirmation.@Nullable Pick pick;

    @Option(
            names = "--reason",
            required = true,
            paramLabel = "TEXT",
            description = "How you know that the facts are right. It is kept on record.")
    private String reason;

    @Option(
            names = "--book",
            paramLabel = "BOOK",
            description = "Add the rows to this book's confirmations.csv. Default: confirm on the platform.")
    private @Nullable Path book;

    @Mixin
    private PlatformOptions platform;

    @Override
    public Integer call() throws IOException {
        if (subject == null && !all) {
            throw new CommandException(
                    "Name the instrument whose facts are right, or confirm every open doubt with --all.");
        }
        if (book != null && platform.isGiven()) {
            throw new CommandException(
                    "--book confirms in a book, and --data or --url on a platform. Give one of them.");
        }
        PrintWriter out = spec.commandLine().getOut();
        Doubted where = book != null
                ? new DoubtedBook(book)
                : new DoubtedPlatform(platform.connect(), spec.commandLine().getErr());
        List<Doubt> named = choose(where.doubts());
        List<Doubt> chosen = ofThisKind(named);
        if (chosen.isEmpty()) {
            out.println("There is no open doubt.");
            return ExitStatus.SUCCESS;
        }
        List<Confirmation> confirmations =
                chosen.stream().map(this::confirmation).toList();
        chosen.forEach(doubt -> out.println(Terminal.printable(doubt.detail())));
        where.confirm(confirmations, out);
        if (pick == null && chosen.size() < named.size()) {
            out.println("Still open, for --pick: " + Wording.count(named.size() - chosen.size(), "difference")
                    + " between two sources.");
        }
        return ExitStatus.SUCCESS;
    }

    private List<Doubt> choose(List<Doubt> open) {
        List<Doubt> chosen = open.stream()
                .filter(doubt -> subject == null || doubt.subject().equalsIgnoreCase(subject))
                .filter(doubt -> date == null || (!date.isBefore(doubt.date()) && !date.isAfter(doubt.until())))
                .toList();
        if (chosen.isEmpty() && subject != null) {
            List<String> others = open.stream()
                    .map(doubt -> doubt.subject() + " " + doubt.date())
                    .distinct()
                    .toList();
            throw new CommandException(
                    "There is no open doubt about " + subject + (date == null ? "" : " on " + date) + ". "
                            + (others.isEmpty()
                                    ? "Nothing needs to be confirmed."
                                    : "These are open: " + Wording.firstOf(others, MOST_LISTED) + "."));
        }
        if (until != null && chosen.stream().noneMatch(doubt -> doubt.kind() == DoubtKind.STOPPED_SERIES)) {
            throw new CommandException(
                    "--until is for a series that has stopped, and none of these doubts is one. Leave it out.");
        }
        return chosen;
    }

    /** A pick settles only differences between sources, and nothing else settles those. */
    private List<Doubt> ofThisKind(List<Doubt> named) {
        List<Doubt> chosen = named.stream()
                .filter(doubt -> (doubt.kind() == DoubtKind.SOURCES_DIFFER) == (pick != null))
                .toList();
        if (chosen.isEmpty() && !named.isEmpty()) {
            throw new CommandException(
                    pick == null
                            ? named.get(0).detail() + " Say which is right, with --pick first or --pick second."
                            : "--pick is for two sources that differ, and none of these doubts is about that. Leave it out.");
        }
        return chosen;
    }

    private Confirmation confirmation(Doubt doubt) {
        try {
            if (pick != null) {
                return Confirmation.picking(pick, doubt.subject(), doubt.date(), reason.strip());
            }
            return until != null && doubt.kind() == DoubtKind.STOPPED_SERIES
                    ? new Confirmation(doubt.subject(), doubt.date(), until, reason.strip(), doubt.kind())
                    : doubt.confirmedFor(reason.strip());
        } catch (InvalidValueException e) {
            throw new CommandException(String.valueOf(e.getMessage()));
        }
    }
}
