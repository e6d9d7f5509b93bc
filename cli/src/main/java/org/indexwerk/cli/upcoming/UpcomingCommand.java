package org.indexwerk.cli.upcoming;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.calc.OpenBook;
import org.indexwerk.cli.remote.PlatformOptions;
import org.indexwerk.cli.remote.Role;
import org.indexwerk.engine.agenda.Agendas;
import org.indexwerk.engine.run.BookRun;
import org.indexwerk.engine.run.IndexResult;
import org.indexwerk.formats.results.Upcoming;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Lists the coming days of a book's indices, or of the platform's. */
@Command(
        name = "upcoming",
        description = "Lists the reviews, corporate actions, rolls, holidays and decisions of the next days.")
public final class UpcomingCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "BOOK",
            arity = "0..1",
            description = "A folder of definitions and market data. Without one, the platform is asked.")
    private @Nullable Path folder;

    @Option(
            names = "--on",
            paramLabel = "DATE",
            description = "As seen on this day. Default: that of the newest close.")
    private @Nullable LocalDate date;

    @Option(
            names = "--days",
            paramLabel = "N",
            description = "How far to look ahead (default: " + Upcoming.USUAL_DAYS + ").")
    private int days = Upcoming.USUAL_DAYS;

    @Option(names = "--index", paramLabel = "ID", description = "Only this index. May be repeated.")
    private List<String> ids = new ArrayList<>();

    @Mixin
    private PlatformOptions platform;

    @Override
    public Integer call() throws IOException {
        if (days < 1 || days > Upcoming.MOST_DAYS) {
            throw new CommandException("--days must be from 1 to " + Upcoming.MOST_DAYS + ".");
        }
        if (date != null && (date.getYear() < 1800 || date.getYear() >= 2200)) {
            throw new CommandException("--on must lie in the years 1800 to 2199.");
        }
        if (folder != null && platform.isGiven()) {
            throw new CommandException("Name either a book, or a platform with --data or --url.");
        }
        UpcomingText.print(
                folder == null ? ofPlatform() : ofBook(folder),
                spec.commandLine().getOut());
        return ExitStatus.SUCCESS;
    }

    private Upcoming ofBook(Path path) {
        OpenBook book = OpenBook.read(path);
        book.printNotes(spec.commandLine().getErr());
        BookRun run = book.run(null);
        List<IndexResult> results = book.choose(ids).stream().map(run::result).toList();
        LocalDate on = date != null
                ? date
                : results.stream()
                        .filter(result -> !result.closes().isEmpty())
                        .map(result ->
                                result.closes().get(result.closes().size() - 1).date())
                        .max(Comparator.naturalOrder())
                        .orElseThrow(
                                () -> new CommandException(
                                        "No index has a close to look ahead from. Name a day with --on, or see what 'calc' says."));
        Upcoming.Builder upcoming = new Upcoming.Builder(book.facts());
        for (IndexResult result : results) {
            upcoming.add(
                    result.definition(), Agendas.of(run, result.definition().id(), on, on.plusDays(days)));
        }
        return upcoming.build(on, on.plusDays(days));
    }

    private Upcoming ofPlatform() throws IOException {
        return platform.connect().indexCalc(Role.OPERATOR).upcoming(ids, date, days);
    }
}
