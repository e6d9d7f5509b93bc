package org.indexwerk.cli.actions;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.Terminal;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.cli.remote.PlatformOptions;
import org.indexwerk.cli.remote.Role;
import org.indexwerk.contracts.marketdata.Accepted;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that calls corporate-actions as an operator. */
abstract class ServiceCommand implements Callable<Integer> {
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final long POLL_MILLIS = 50;

    @Spec
    private CommandSpec spec;

    @Mixin
    private PlatformOptions platform;

    private int status = ExitStatus.SUCCESS;

    abstract void run(PlatformClient client) throws IOException;

    @Override
    public final Integer call() throws IOException {
        run(platform.connect());
        return status;
    }

    final void endWith(int exitStatus) {
        status = exitStatus;
    }

    final CommandLine commandLine() {
        return spec.commandLine();
    }

    /** Reports market-data's receipt, once the lists show what it added. */
    final void report(PlatformClient client, Accepted receipt) {
        long batch = receipt.batch();
        receipt.notes().forEach(note -> tell("Note: " + note.message()));
        out().println(receipt.added().isEmpty() ? "Nothing was new." : "Accepted as batch " + batch + ".");
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (client.corporateActions(Role.OPERATOR).progress().batch() < batch) {
            if (System.nanoTime() - deadline > 0) {
                tell("corporate-actions has not come to it yet. 'indexwerk status' shows what is running.");
                return;
            }
            PlatformClient.pause(POLL_MILLIS);
        }
    }

    final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    final void tell(String message) {
        spec.commandLine().getErr().println(Terminal.printable(message));
    }
}
