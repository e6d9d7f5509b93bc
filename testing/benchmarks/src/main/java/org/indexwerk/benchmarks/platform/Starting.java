package org.indexwerk.benchmarks.platform;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CompletionException;
import org.indexwerk.benchmarks.Platforms;
import org.indexwerk.benchmarks.Scorecard;
import org.indexwerk.testing.RunningPlatform;

/** Each service's start-up time and memory, on the JVM and as a native executable. */
final class Starting {
    private static final int STARTS = 5;

    private Starting() {}

    static void measure(Path executables, Scorecard card) throws IOException {
        measure("JVM", card);
        measure("native", card, "--native", executables.toString());
    }

    private static void measure(String kind, Scorecard card, String... upOptions) throws IOException {
        try (RunningPlatform platform = Platforms.create(upOptions)) {
            platform.start();
            platform.command("load", Platforms.ROOT.resolve("examples/book")).orThrow();
            for (String service : RunningPlatform.SERVICES) {
                String name = kind + ", " + service + ": ";
                card.figure(name + "resident memory", Platforms.residentMegabytes(platform.process(service)), "MB");
                double[] seconds = new double[STARTS];
                Arrays.setAll(seconds, start -> secondsToRestart(platform, service));
                card.figure(name + "start until ready", Main.median(seconds), "s");
            }
        }
    }

    /** One service at a time, so that it does not share the cores with the others' starts. */
    private static double secondsToRestart(RunningPlatform platform, String service) {
        ProcessHandle old = platform.process(service);
        old.destroy();
        RunningPlatform.await(service + " is started again", () -> platform.findProcess(service)
                .filter(now -> now.pid() != old.pid())
                .isPresent());
        return Platforms.secondsFor(
                () -> RunningPlatform.await(service + " is ready", () -> isReady(platform, service)));
    }

    private static boolean isReady(RunningPlatform platform, String service) {
        try {
            return platform.send(platform.request(service, null, "/q/health/ready"))
                            .statusCode()
                    == 200;
        } catch (CompletionException notListening) {
            return false;
        }
    }
}
