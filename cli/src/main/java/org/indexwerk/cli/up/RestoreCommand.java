package org.indexwerk.cli.up;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.remote.DataFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "restore", description = "Brings a backup back into a new data folder, for 'up' to start on.")
public final class RestoreCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "What 'backup' wrote.")
    private Path file;

    @Option(names = "--data", paramLabel = "DIR", description = "The data folder (default: ${DEFAULT-VALUE}).")
    private Path data = Path.of(DataFolder.DEFAULT);

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new CommandException(file + " is no file that you can read. Give one that 'indexwerk backup' wrote.");
        }
        DataFolder folder = new DataFolder(data);
        Claim claim = Claim.withoutPorts(folder);
        try (claim) {
            // An old Kafka would hold entries that the restored databases have not written yet.
            for (Path state : List.of(folder.cluster(), folder.credentialsFile(), folder.usersFile(), folder.kafka())) {
                if (Files.exists(state)) {
                    throw new CommandException(state + " exists, and a restore never replaces state."
                            + " Move the data folder away, or give another --data.");
                }
            }
            new BackupProgram(folder, file).restore();
        }
        spec.commandLine().getOut().println("Restored. Start it with: indexwerk up --data " + data);
        return ExitStatus.SUCCESS;
    }
}
