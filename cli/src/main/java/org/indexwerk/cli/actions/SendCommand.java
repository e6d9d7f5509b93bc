package org.indexwerk.cli.actions;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.cli.remote.Role;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "send", description = "Sends a file of MT564 messages, or a table of actions.")
final class SendCommand extends ServiceCommand {
    @Parameters(paramLabel = "FILE", description = "A FIN file, or a table with the columns of actions.csv.")
    private Path file;

    @Option(
            names = "--source",
            paramLabel = "NAME",
            description = "The vendor whose rows these are. Without it, they amend the book's own.")
    private @Nullable String source;

    @Override
    void run(PlatformClient client) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new CommandException("There is no file " + file + ". Check the path.");
        }
        report(
                client,
                client.marketData(Role.OPERATOR)
                        .submitActions(String.valueOf(file.getFileName()), source, Files.readAllBytes(file)));
    }
}
