package org.indexwerk.cli.up;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.remote.DataFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "up", description = "Runs Kafka, PostgreSQL and the five services until it is interrupted.")
public final class UpCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private UpOptions options;

    @Override
    public Integer call() throws IOException, InterruptedException {
        PrintWriter err = spec.commandLine().getErr();
        LocalPlatform platform = new LocalPlatform(options, DataFolder.DEFAULT, err);
        platform.run(() -> {
            spec.commandLine().getOut().println("ready at " + platform.url());
            err.println("Tokens: " + platform.folder().credentialsFile()
                    + ". 'indexwerk user add' gives people their own. Ctrl-C stops everything.");
        });
        return ExitStatus.SUCCESS;
    }
}
