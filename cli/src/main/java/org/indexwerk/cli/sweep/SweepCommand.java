package org.indexwerk.cli.sweep;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.Terminal;
import org.indexwerk.cli.calc.OpenBook;
import org.indexwerk.cli.calc.Progress;
import org.indexwerk.cli.figures.FigureOptions;
import org.indexwerk.cli.report.SinglePage;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.Problem;
import org.indexwerk.formats.results.StagedFiles;
import org.indexwerk.formats.results.TableFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Calculates one index under every combination of some settings. */
@Command(name = "sweep", description = "Calculates an index under every combination of some settings.")
public final class SweepCommand implements Callable<Integer> {
    private static final Path STANDARD_OUTPUT = Path.of("-");
    private static final int FEWEST_ROWS_LOGGED = 100;
    private static final int LINES_LOGGED = 10;

    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "BOOK", description = "A folder of definitions and market data.")
    private Path folder;

    @Parameters(index = "1", paramLabel = "ID", description = "The index.")
    private String typedId;

    @Option(
            names = "--vary",
            required = true,
            paramLabel = "KEY=VALUES",
            description = "A setting with a list or a range: factor.leverage=2,3,4 or factor.resetLevel=10%%..20%%:5%%."
                    + " For an index underneath, write INNER:KEY. May be repeated, up to 10,000 combinations.")
    private List<String> varied = new ArrayList<>();

    @Option(names = "--to", paramLabel = "DATE", description = "The last day. Default: that of the newest close.")
    private @Nullable LocalDate to;

    @Option(names = "--split", paramLabel = "DATE", description = "Also give each figure before and after that date.")
    private @Nullable LocalDate split;

    @Mixin
    private FigureOptions figures = new FigureOptions();

    @Option(names = "--out", paramLabel = "DIR", description = "Write sweep.csv there. '-' prints it.")
    private @Nullable Path destination;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Write the table, a heat map and curves as one page.")
    private @Nullable Path report;

    @Option(
            names = "--curve",
            paramLabel = "ROW",
            split = ",",
            description = "The rows whose curves the report opens with.")
    private List<Integer> curves = new ArrayList<>();

    @Option(
            names = "--row",
            paramLabel = "ROW",
            description = "Calculate nothing, and print that row's definition. With --out, write it to DIR/row-ROW/.")
    private @Nullable Integer chosen;

    @Override
    public Integer call() throws IOException {
        Grid grid = new Grid(varied.stream().map(Axis::parse).toList());
        checkOptions(grid);
        if (chosen != null) {
            OpenBook book = OpenBook.read(folder);
            writeDefinition(new Variations(book, book.definition(typedId), grid), chosen);
            return ExitStatus.SUCCESS;
        }
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        Results results;
        List<String> notes = new ArrayList<>();
        try (Progress progress = new Progress(err, Terminal.isWatched())) {
            progress.reading(folder);
            OpenBook book = OpenBook.read(folder);
            Variations variations = new Variations(book, book.definition(typedId), grid);
            Yardstick yardstick = new Yardstick(figures.terms(book, book.run(to)), split);
            Sweep sweep = new Sweep(book, variations, to, yardstick);
            results = new Results(variations, yardstick, sweep.rows(done -> show(done, grid.size(), progress)));
            checkResults(results);
            notes.addAll(sweep.notes());
            notes.addAll(Caveats.of(results, book));
            progress.writing();
            if (outFolder() != null) {
                try (StagedFiles files = new StagedFiles(outFolder())) {
                    files.write(SweepTable.of(results), TableFormat.CSV);
                    files.commit();
                }
            }
            if (report != null) {
                SinglePage.write(
                        report, "sweep", SweepPage.of(results, book, Curves.of(results, sweep, curves), figures));
            }
        }
        notes.forEach(note -> err.println("Note: " + Terminal.printable(note)));
        boolean printsTable = STANDARD_OUTPUT.equals(destination);
        if (printsTable) {
            SweepTable.of(results).writeCsv(out);
        }
        Summary.print(results, printsTable ? err : out);
        Summary.printFailures(results, err);
        return results.outcomes().findAny().isPresent() ? ExitStatus.SUCCESS : ExitStatus.BAD_INPUT;
    }

    private @Nullable Path outFolder() {
        return STANDARD_OUTPUT.equals(destination) ? null : destination;
    }

    private void checkOptions(Grid grid) {
        if (outFolder() != null && Files.isRegularFile(outFolder())) {
            throw new CommandException(destination + " is a file. Give --out a folder.");
        }
        if (report != null) {
            SinglePage.requirePageName(report);
        }
        if (curves.size() > (report == null ? 0 : Curves.MOST)) {
            throw new CommandException("--curve needs --report, which draws at most " + Curves.MOST + " curves.");
        }
        Stream.concat(curves.stream(), Stream.ofNullable(chosen))
                .filter(row -> row < 1 || row > grid.size())
                .forEach(row -> {
                    throw new CommandException("There is no row " + row + ". Name one from 1 to " + grid.size() + ".");
                });
    }

    /** A log gets a few lines, and a terminal one that changes. */
    private void show(int done, int total, Progress progress) {
        String soFar = done + " of " + total + " combinations";
        progress.calculated(soFar);
        if (!Terminal.isWatched()
                && total >= FEWEST_ROWS_LOGGED
                && done * LINES_LOGGED / total > (done - 1) * LINES_LOGGED / total) {
            spec.commandLine().getErr().println("Calculated " + soFar + ".");
        }
    }

    /** A mistyped key or date would otherwise replace an earlier sweep's files with empty ones. */
    private void checkResults(Results results) {
        if (results.rows().stream().noneMatch(Row::isDefinition)) {
            throw new CommandException("No combination is a definition. With "
                    + results.grid().settings(1) + ": " + results.rows().get(0).failure());
        }
        Outcome any = results.outcomes().findFirst().orElse(null);
        if (split != null
                && any != null
                && results.outcomes().noneMatch(each -> each.figures().keySet().containsAll(List.of(Part.values())))) {
            throw new CommandException("--split " + split + " leaves no return on one side. Name a date between "
                    + any.firstDate() + " and " + any.lastDate() + ".");
        }
    }

    private void writeDefinition(Variations variations, int row) throws IOException {
        Map<String, String> texts;
        try {
            texts = variations.texts(row);
        } catch (BookException refused) {
            throw new CommandException("Row " + row + " is no definition. "
                    + refused.problems().stream().map(Problem::message).collect(Collectors.joining(" ")));
        }
        Path out = outFolder();
        if (out == null) {
            spec.commandLine().getOut().print(String.join("---\n", texts.values()));
            return;
        }
        for (Map.Entry<String, String> text : texts.entrySet()) {
            Path file = out.resolve("row-" + row).resolve(text.getKey());
            try (StagedFiles files = new StagedFiles(Objects.requireNonNull(file.getParent()))) {
                files.create(file.getFileName().toString()).write(text.getValue());
                files.commit();
            }
            spec.commandLine().getOut().println(Terminal.printable("Wrote " + file));
        }
    }
}
