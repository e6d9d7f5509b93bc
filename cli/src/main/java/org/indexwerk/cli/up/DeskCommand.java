package org.indexwerk.cli.up;

import java.io.IOException;
import java.net.URI;
import java.util.concurrent.Callable;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.cli.remote.PlatformOptions;
import org.indexwerk.cli.remote.Role;
import org.indexwerk.cli.remote.Service;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "desk", description = "Prints a link that signs you in at the desk. It works once, and within an hour.")
public final class DeskCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private PlatformOptions platform;

    @Option(names = "--committee", description = "Sign in with the committee's token instead of the operator's.")
    private boolean committee;

    @Option(
            names = "--as",
            paramLabel = "MEMBER",
            description =
                    "Under 'demo' or 'up --one-person': sign in as this member of the committee, such as chair, to vote.")
    private @Nullable String member;

    @Override
    public Integer call() throws IOException {
        PlatformClient client = member == null ? platform.connect() : platform.connectAs(member);
        spec.commandLine().getOut().println(link(client, committee ? Role.COMMITTEE : Role.OPERATOR));
        return ExitStatus.SUCCESS;
    }

    static URI link(PlatformClient client, Role role) {
        return client.uri(
                Service.PUBLICATION, client.publication(role).deskLink().path());
    }
}
