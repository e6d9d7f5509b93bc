package org.indexwerk.benchmarks.calc;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** One run of a program, from its start to its exit. */
public record Timed(double seconds, double peakMegabytes, String output) {
    /** Debian's own Python, which is the one that sees python3-pandas. */
    static final String PYTHON = System.getenv().getOrDefault("PYTHON", "/usr/bin/python3");

    /** Java cannot ask for a child's peak memory. Linux counts it in kilobytes, and macOS in bytes. */
    private static final String STOPWATCH = """
            import resource, subprocess, sys, time
            start = time.perf_counter()
            subprocess.run(sys.argv[1:], check=True, timeout=3600)
            peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
            print(time.perf_counter() - start, peak / (2**20 if sys.platform == "darwin" else 2**10))
            """;

    public static Timed run(String javaOptions, Object... command) throws IOException, InterruptedException {
        List<String> words = new ArrayList<>(List.of(PYTHON, "-c", STOPWATCH));
        Arrays.stream(command).map(String::valueOf).forEach(words::add);
        ProcessBuilder builder = new ProcessBuilder(words).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().put("JAVA_OPTS", javaOptions);
        Process process = builder.start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        if (process.waitFor() != 0) {
            throw new IOException("This failed: " + Arrays.toString(command));
        }
        int lastLine = printed.lastIndexOf('\n');
        String[] figures = printed.substring(lastLine + 1).split(" ", -1);
        return new Timed(
                Double.parseDouble(figures[0]), Double.parseDouble(figures[1]), printed.substring(0, lastLine));
    }

    public static double median(List<Timed> runs, ToDoubleFunction<Timed> figure) {
        return runs.stream().mapToDouble(figure).sorted().toArray()[runs.size() / 2];
    }
}
