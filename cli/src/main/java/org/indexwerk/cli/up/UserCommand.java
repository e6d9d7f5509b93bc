package org.indexwerk.cli.up;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.TextTable;
import org.indexwerk.cli.remote.DataFolder;
import org.indexwerk.cli.remote.Users;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The commands that give people tokens of their own under {@code up}. */
@Command(
        name = "user",
        description = "Manages the named people of the platform on this machine. A change needs no restart.",
        subcommands = {UserCommand.Add.class, UserCommand.ListAll.class, UserCommand.Remove.class})
public final class UserCommand {
    abstract static class OnFolder implements Callable<Integer> {
        @Spec
        private CommandSpec spec;

        @Option(names = "--data", paramLabel = "DIR", description = "The data folder (default: ${DEFAULT-VALUE}).")
        private Path data = Path.of(DataFolder.DEFAULT);

        abstract void run(Users users, PrintWriter out, PrintWriter err) throws IOException;

        @Override
        public final Integer call() throws IOException {
            DataFolder folder = new DataFolder(data);
            PrintWriter err = spec.commandLine().getErr();
            if (!Files.exists(folder.credentialsFile())) {
                err.println(
                        "Note: no platform has run on " + folder.path() + " yet. If you mean another, give --data.");
            }
            run(new Users(folder), spec.commandLine().getOut(), err);
            return ExitStatus.SUCCESS;
        }
    }

    @Command(name = "add", description = "Gives a person a token for a role, and prints it once.")
    static final class Add extends OnFolder {
        @Parameters(paramLabel = "NAME", description = "What the records call the person.")
        private String name;

        @Option(
                names = "--role",
                required = true,
                paramLabel = "ROLE",
                description = "operator, committee, feed, monitor or vendor. Those with the role committee vote.")
        private String role;

        @Override
        void run(Users users, PrintWriter out, PrintWriter err) throws IOException {
            String token = users.add(name, role.toLowerCase(Locale.ROOT));
            err.println("Give " + name + " this token, for the desk or INDEXWERK_TOKEN. It is not shown again.");
            out.println(token);
        }
    }

    @Command(name = "list", description = "Lists the people and their roles.")
    static final class ListAll extends OnFolder {
        @Override
        void run(Users users, PrintWriter out, PrintWriter err) throws IOException {
            List<Users.User> all = users.all();
            if (all.isEmpty()) {
                err.println("There are no users. 'indexwerk user add NAME --role ROLE' adds one.");
                return;
            }
            TextTable table = new TextTable("user", "role");
            all.stream()
                    .sorted(Comparator.comparing(Users.User::name))
                    .forEach(user -> table.add(user.name(), user.role()));
            table.print(out, "");
        }
    }

    @Command(name = "remove", description = "Ends a person's tokens and their sessions at the desk.")
    static final class Remove extends OnFolder {
        @Parameters(paramLabel = "NAME", description = "The person.")
        private String name;

        @Override
        void run(Users users, PrintWriter out, PrintWriter err) throws IOException {
            users.remove(name);
            err.println(name + " is removed. What they did stays in the records.");
        }
    }
}
