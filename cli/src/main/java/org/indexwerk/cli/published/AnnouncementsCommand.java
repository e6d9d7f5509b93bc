package org.indexwerk.cli.published;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.Terminal;
import org.indexwerk.cli.remote.PlatformOptions;
import org.indexwerk.cli.remote.Role;
import org.indexwerk.contracts.publication.AnnouncementPage;
import org.indexwerk.contracts.publication.NewAnnouncement;
import org.indexwerk.contracts.publication.Publication;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Lists announcements, or publishes one. */
@Command(
        name = "announcements",
        description = "Lists the announcements, newest first. With --title and --text, publishes one.")
public final class AnnouncementsCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "ID", arity = "0..1", description = "The index. Default: all.")
    private @Nullable String id;

    @Mixin
    private PlatformOptions options;

    @Option(names = "--limit", paramLabel = "N", description = "The most to list (default: 20).")
    private int limit = 20;

    @ArgGroup(exclusive = false)
    private @Nullable Notice notice;

    static final class Notice {
        @Option(
                names = "--title",
                paramLabel = "TEXT",
                required = true,
                description = "The heading of a new announcement.")
        private String title;

        @Option(names = "--text", paramLabel = "TEXT", required = true, description = "Its body, as plain text.")
        private String text;
    }

    @Override
    public Integer call() throws IOException {
        if (notice != null) {
            if (id == null) {
                throw new CommandException("An announcement is about one index. Name it.");
            }
            print(options.connect()
                    .publication(Role.OPERATOR)
                    .announce(id, new NewAnnouncement(notice.title, notice.text)));
            return ExitStatus.SUCCESS;
        }
        AnnouncementPage page = options.connect().publication(Role.OPERATOR).announcements(id, limit);
        page.items().forEach(this::print);
        if (page.items().isEmpty() || page.next() != null) {
            spec.commandLine()
                    .getErr()
                    .println(page.next() != null ? "There are more. Raise --limit." : "Nothing has been announced.");
        }
        return ExitStatus.SUCCESS;
    }

    private void print(Publication entry) {
        PrintWriter out = spec.commandLine().getOut();
        out.println(Terminal.printable(String.join(
                "  ", entry.publishedAt().toString(), entry.index(), Objects.requireNonNullElse(entry.title(), ""))));
        Objects.requireNonNullElse(entry.text(), "")
                .lines()
                .forEach(line -> out.println("    " + Terminal.printable(line)));
    }
}
