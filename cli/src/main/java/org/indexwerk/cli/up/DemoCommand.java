package org.indexwerk.cli.up;

import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.demobook.DemoBook;
import org.indexwerk.cli.remote.DataFolder;
import org.indexwerk.cli.remote.PlatformOptions;
import org.indexwerk.cli.remote.Role;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "demo", description = "Runs the platform on a generated book, with a generated live feed.")
public final class DemoCommand implements Callable<Integer> {
    private final AtomicReference<Exception> failure = new AtomicReference<>();

    @Spec
    private CommandSpec spec;

    @Mixin
    private UpOptions options;

    @Override
    public Integer call() throws Exception {
        options.onePerson = true;
        options.lightLoad = true;
        LocalPlatform platform =
                new LocalPlatform(options, DataFolder.DEMO, spec.commandLine().getErr());
        Thread feeder = new Thread(() -> feed(platform), "demo-feed");
        feeder.setDaemon(true);
        platform.run(feeder::start);
        if (failure.get() != null) {
            throw failure.get();
        }
        return ExitStatus.SUCCESS;
    }

    private void feed(LocalPlatform platform) {
        PrintWriter err = spec.commandLine().getErr();
        try {
            err.println("Generating a book, and calculating its indices up to today ...");
            DemoFeed feed = new DemoFeed(platform.folder(), err);
            feed.loadBook();
            feed.feedOneSecond();
            printWhereToLook(platform, feed);
            while (!platform.isStopping()) {
                try {
                    feed.feedOneSecond();
                } catch (CommandException e) {
                    if (!platform.isStopping()) {
                        err.println("The feed goes on after this: " + e.getMessage());
                    }
                }
            }
        } catch (IOException | RuntimeException e) {
            if (!platform.isStopping()) {
                failure.set(e);
                platform.stop();
            }
        }
    }

    private void printWhereToLook(LocalPlatform platform, DemoFeed feed) throws IOException {
        URI desk = DeskCommand.link(PlatformOptions.connect(platform.folder()), Role.OPERATOR);
        PrintWriter out = spec.commandLine().getOut();
        String url = platform.url();
        String command = shellWord(System.getProperty("indexwerk.command", "indexwerk"));
        String data = " --data " + shellWord(platform.folder().path().toString());
        out.println("ready at " + url);
        out.println();
        out.println("  The web site      " + url + "/");
        out.println("  Live at any hour  " + url + "/indices/" + DemoBook.ALWAYS_LIVE);
        out.println("  The desk          " + desk);
        out.println("  Closes as CSV     curl -H 'Accept: text/csv' " + url + "/api/v1/indices/SOLMOPAY/levels");
        out.println("  The API           " + url + "/q/openapi");
        out.println("  Its state         " + command + " status" + data);
        out.println("  The book          " + feed.book());
        out.println();
        out.println("The desk's link signs you in once, within an hour. For another: " + command + " desk" + data);
        out.println("All prices are generated. Ctrl-C stops everything.");
    }

    private static String shellWord(String text) {
        return text.matches("[\\w./-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}
