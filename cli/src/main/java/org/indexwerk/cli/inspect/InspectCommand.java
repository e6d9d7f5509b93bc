package org.indexwerk.cli.inspect;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.assembly.Inspection;
import org.indexwerk.formats.results.CleanTables;
import org.indexwerk.formats.sources.FileKind;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Shows a file as a book would read it. */
@Command(
        name = "inspect",
        description = {
            "Prints a file as a book would read it.",
            "The table goes to standard output as clean CSV, and what was detected to standard error."
                    + " A file that lies in a book is read with that book's ids and sources.yaml."
        },
        sortOptions = false)
public final class InspectCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "A CSV, text, xlsx or Parquet file, which may be gzipped or zipped.")
    private Path file;

    @Option(
            names = {"--as", "--kind"},
            paramLabel = "KIND",
            description =
                    "What it holds: prices, rates, fx, ticks, shares, instruments, actions,"
                            + " withholding, disruptions, calendars, second_prices or checks. Default: what its name or folder says, else prices.")
    private @Nullable FileKind kind;

    @Option(names = "--dates", paramLabel = "ORDER", description = "day-first, month-first or year-first.")
    private @Nullable String dates;

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma.")
    private @Nullable String decimal;

    @Option(
            names = "--delimiter",
            paramLabel = "NAME",
            description = "comma, semicolon, tab, spaces, or one character.")
    private @Nullable String delimiter;

    @Option(names = "--encoding", paramLabel = "NAME", description = "Such as windows-1250.")
    private @Nullable String encoding;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
    private @Nullable String sheet;

    @Option(names = "--zone", paramLabel = "ZONE", description = "The time zone of its times, such as Europe/Berlin.")
    private @Nullable String zone;

    @Option(
            names = "--column",
            paramLabel = "FIELD=HEADING",
            description = "Which column holds a field, by heading or number: close=Schluss.")
    private Map<String, String> columns = new LinkedHashMap<>();

    @Option(names = "--instrument", paramLabel = "ID", description = "The one instrument, rate or pair that it holds.")
    private @Nullable String instrument;

    @Option(names = "--currency", paramLabel = "CODE", description = "Which of several columns of prices to read.")
    private @Nullable String currency;

    @Option(
            names = "--adjusted",
            paramLabel = "FOR",
            description = "What its closes already contain: none, splits, capital or all.")
    private @Nullable String adjusted;

    @Option(
            names = "--downloaded",
            paramLabel = "DATE",
            description = "The day on which adjusted closes were downloaded.")
    private @Nullable String downloaded;

    @Option(
            names = "--unit",
            paramLabel = "UNIT",
            description =
                    "For rates percent, fraction or basis-points. Else the units that a value is for, such as 100.")
    private @Nullable String unit;

    @Option(
            names = "--apostrophe",
            paramLabel = "MARKS",
            description = "In a price such as 110'160: thousands, 8ths, 32nds or 64ths.")
    private @Nullable String apostrophe;

    @Option(
            names = "--day",
            paramLabel = "WHICH",
            description = "The day to which a row with a time belongs: same, next or previous.")
    private @Nullable String day;

    @Option(
            names = "--actions",
            description = "Prints the dividends and splits of a price file, in place of its closes.")
    private boolean actions;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        Inspection inspection;
        try {
            inspection = Inspection.of(file, kind, settings(), columns);
        } catch (BookException e) {
            err.println(e.getMessage());
            if (e.problems().stream().anyMatch(problem -> problem.message().contains("sources.yaml"))) {
                err.println(
                        "To try a setting first, give it to inspect as an option, such as --dates day-first or --column close=5.");
            }
            return ExitStatus.BAD_INPUT;
        }
        CleanTables.write(
                actions ? FileKind.ACTIONS : inspection.kind(),
                inspection.book(),
                spec.commandLine().getOut());
        err.println("read as: " + inspection.kind().label());
        inspection.detected().forEach((aspect, value) -> err.println(aspect + ": " + value));
        int found = inspection.book().facts().actions().values().stream()
                .mapToInt(List::size)
                .sum();
        if (inspection.kind() == FileKind.PRICES && found > 0) {
            err.println("actions: " + found + (actions ? "" : ", which --actions prints"));
        }
        inspection.book().notes().forEach(err::println);
        return ExitStatus.SUCCESS;
    }

    private Map<String, String> settings() {
        Map<String, String> settings = new LinkedHashMap<>();
        BiConsumer<String, @Nullable String> set =
                (key, value) -> Optional.ofNullable(value).ifPresent(given -> settings.put(key, given));
        set.accept("dates", dates);
        set.accept("decimal", decimal);
        set.accept("delimiter", delimiter);
        set.accept("encoding", encoding);
        set.accept("sheet", sheet);
        set.accept("zone", zone);
        set.accept("instrument", instrument);
        set.accept("currency", currency);
        set.accept("adjusted", adjusted);
        set.accept("downloaded", downloaded);
        set.accept("unit", unit);
        set.accept("apostrophe", apostrophe);
        set.accept("day", day);
        return settings;
    }
}
