package org.indexwerk.system;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.indexwerk.cli.Main;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.testing.RunningPlatform;

/** What {@code indexwerk status} says, without the start of a JVM. */
final class Health {
    private Health() {}

    static String of(RunningPlatform platform) {
        PlatformClient.pause(300);
        StringWriter text = new StringWriter();
        PrintWriter out = new PrintWriter(text);
        Main.run(out, out, "status", "--data", platform.data().toString());
        return text.toString();
    }

    static void awaitAllUp(RunningPlatform platform) {
        RunningPlatform.await("all is up", () -> !of(platform).contains("down"));
    }
}
