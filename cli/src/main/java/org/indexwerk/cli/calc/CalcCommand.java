package org.indexwerk.cli.calc;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.concurrent.Callable;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.Terminal;
import org.indexwerk.cli.figures.FigureOptions;
import org.indexwerk.cli.figures.FigureSet;
import org.indexwerk.cli.figures.FigureTables;
import org.indexwerk.cli.figures.FigureText;
import org.indexwerk.cli.report.Report;
import org.indexwerk.cli.report.ReportPage;
import org.indexwerk.cli.report.SinglePage;
import org.indexwerk.cli.tables.Format;
import org.indexwerk.engine.doubts.SharedDoubt;
import org.indexwerk.engine.run.BookRun;
import org.indexwerk.engine.run.IndexResult;
import org.indexwerk.formats.results.ResultFiles;
import org.indexwerk.formats.results.ResultTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Calculates a book in this process. */
@Command(name = "calc", description = "Calculates a book's indices, without any service.")
public final class CalcCommand implements Callable<Integer> {
    private static final Path STANDARD_OUTPUT = Path.of("-");
    private static final int FEWEST_SIDE_BY_SIDE = 4;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "BOOK", description = "A folder of definitions and market data.")
    private Path folder;

    @Option(names = "--index", paramLabel = "ID", description = "Only this index. May be repeated.")
    private List<String> ids = new ArrayList<>();

    @Option(names = "--to", paramLabel = "DATE", description = "The last day. Default: that of the newest close.")
    private @Nullable LocalDate to;

    @Option(names = "--out", paramLabel = "DIR", description = "Write the result files there. '-' prints levels.csv.")
    private @Nullable Path destination;

    @Option(names = "--format", paramLabel = "KIND", description = "Of those files: csv (default), xlsx or parquet.")
    private Format format = Format.CSV;

    @Option(names = "--holdings", description = "Also write holdings.csv, with each day's units and weights.")
    private boolean holdings;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Write charts, figures and warnings as one page.")
    private @Nullable Path report;

    @Option(
            names = "--figures",
            description = "Also give ratios, turnover, months, drawdowns, and what each part of an index gave.")
    private boolean wantsFigures;

    @Option(names = "--from", paramLabel = "DATE", description = "Give the figures from that day's close on.")
    private @Nullable LocalDate from;

    @Mixin
    private FigureOptions figureOptions = new FigureOptions();

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        boolean printsLevels = STANDARD_OUTPUT.equals(destination);
        Path outFolder = printsLevels ? null : destination;
        checkOptions(outFolder);

        OpenBook book;
        BookRun run;
        List<IndexResult> results = new ArrayList<>();
        List<SharedDoubt> doubts;
        FigureSet figures;
        try (Progress progress = new Progress(err, Terminal.isWatched())) {
            progress.reading(folder);
            book = OpenBook.read(folder);
            run = book.run(to);
            run.onProgress(progress::reached);
            SortedSet<String> chosen = book.choose(ids);
            // For a few indices, starting the threads takes longer than they save.
            if (chosen.size() >= FEWEST_SIDE_BY_SIDE) {
                progress.calculating(chosen.size());
                run.calculateAhead(chosen);
            }
            for (String id : chosen) {
                progress.calculating(results.size() + 1, chosen.size());
                results.add(run.result(id));
            }
            doubts = OpenBook.doubts(run, chosen);
            figures = figures(book, run, results, outFolder != null || report != null);
            if (outFolder != null) {
                progress.writing();
                List<ResultTable> tables =
                        ResultFiles.tables(results, holdings ? run::holdings : null, doubts, book.origins());
                if (figures != null) {
                    tables.addAll(FigureTables.of(figures));
                }
                ResultFiles.write(outFolder, format.writer(), results, tables, FigureTables.NAMES);
            }
            if (report != null) {
                progress.writing();
                Report.write(report, folder, book, run, results, figures);
            }
        }

        book.printNotes(err);
        if (printsLevels) {
            ResultFiles.writeLevels(results, out);
        }
        Summary.print(results, printsLevels ? err : out);
        if (figures != null) {
            FigureText.print(figures, printsLevels ? err : out);
            figures.notes().forEach(note -> err.println("Note: " + Terminal.printable(note)));
        }
        Warnings.print(results, err);
        if (outFolder == null && holdings) {
            err.println("Note: --holdings does nothing without a folder to write to. Add --out DIR.");
        }
        if (report != null && results.size() > ReportPage.MOST_INDICES) {
            err.println("Note: the report shows the first " + ReportPage.MOST_INDICES
                    + " indices. Choose others with --index.");
        }
        DoubtList.print(doubts, results, book, folder, err);
        boolean failed = false;
        for (IndexResult result : results) {
            IndexResult.Failure failure = result.failure();
            boolean listed =
                    failure != null && failure.inDoubt() && !doubts.isEmpty() && !book.hasFaultyDefinition(result);
            failed |= listed || book.printFailure(result, err);
        }
        return failed ? ExitStatus.BAD_INPUT : ExitStatus.SUCCESS;
    }

    private void checkOptions(@Nullable Path outFolder) {
        if (outFolder != null && Files.isRegularFile(outFolder)) {
            throw new CommandException(outFolder + " is a file. Give --out a folder.");
        }
        if (report != null) {
            SinglePage.requirePageName(report);
        }
        if (outFolder == null && format != Format.CSV) {
            throw new CommandException("--format " + format + " needs a folder to write to. Add --out DIR.");
        }
        if (from != null && to != null && !from.isBefore(to)) {
            throw new CommandException("--from " + from + " is not before --to " + to + ". Change one of them.");
        }
    }

    /** None unless an option asks for them. The attribution of several indices is only shown in files. */
    private @Nullable FigureSet figures(OpenBook book, BookRun run, List<IndexResult> results, boolean writesFiles) {
        if (!wantsFigures && from == null && figureOptions.against() == null && figureOptions.riskFree() == null) {
            return null;
        }
        return FigureSet.of(
                figureOptions,
                from == null ? LocalDate.MIN : from,
                book,
                run,
                results,
                writesFiles || results.size() == 1);
    }
}
