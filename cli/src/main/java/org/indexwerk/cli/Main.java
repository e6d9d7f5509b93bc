package org.indexwerk.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;

/** The {@code indexwerk} command. Results go to standard output, and messages to standard error. */
@Command(
        name = "indexwerk",
        description = "Calculates financial indices from written rules and market data.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        usageHelpWidth = 100,
        sortOptions = false)
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.exit(run(writer(new StandardOutput()), writer(new FileOutputStream(FileDescriptor.err)), arguments));
    }

    /** Runs one command, and returns its {@link ExitStatus}. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        try {
            int status = commandLine(arguments).setOut(out).setErr(err).execute(arguments);
            if (out.checkError()) {
                err.println("Standard output could not be written in full.");
                return ExitStatus.FAULT;
            }
            return status;
        } catch (OutOfMemoryError e) {
            err.println("Java ran out of memory. Give it more, such as with JAVA_OPTS=-Xmx4g.");
            return ExitStatus.FAULT;
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static CommandLine commandLine(String... arguments) {
        CommandLine commandLine = new CommandLine(new Main());
        for (Class<?> command : Commands.neededFor(arguments.length == 0 ? "" : arguments[0])) {
            commandLine.addSubcommand(command);
        }
        return commandLine
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(LocalDate.class, Main::date)
                .setParameterExceptionHandler(Errors::wrongUsage)
                .setExecutionExceptionHandler(Errors::failed);
    }

    private static LocalDate date(String text) {
        try {
            if (text.length() == "yyyy-mm-dd".length()) {
                return LocalDate.parse(text);
            }
        } catch (DateTimeParseException e) {
            throw noDate(text);
        }
        throw noDate(text);
    }

    private static TypeConversionException noDate(String text) {
        return new TypeConversionException("'" + text + "' is no date. Write it like 2024-03-28.");
    }

    private static PrintWriter writer(OutputStream stream) {
        return new PrintWriter(new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8)), true);
    }

    /** The version that the build wrote down. */
    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() throws IOException {
            try (InputStream file = Objects.requireNonNull(Main.class.getResourceAsStream("version.txt"))) {
                return new String[] {"indexwerk " + new String(file.readAllBytes(), StandardCharsets.UTF_8).strip()};
            }
        }
    }
}
