package org.indexwerk.cli.compare;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.calc.OpenBook;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.run.IndexResult;
import org.indexwerk.formats.assembly.LevelsReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Holds an index's calculated levels against published ones. */
@Command(name = "compare", description = "Finds where someone's published levels part from the calculated ones.")
public final class CompareCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "BOOK", description = "A folder of definitions and market data.")
    private Path folder;

    @Parameters(index = "1", paramLabel = "ID", description = "The index.")
    private String typedId;

    @Parameters(index = "2", paramLabel = "FILE", description = "The published levels: a date and a level a row.")
    private Path file;

    @Option(
            names = "--tolerance",
            paramLabel = "X",
            description = "The largest difference, in index points, that counts as none."
                    + " Default: one unit of the index's last decimal, such as 0.01.")
    private @Nullable BigDecimal tolerance;

    @Option(names = "--all", description = "List every day that differs, also those that only carry an earlier gap.")
    private boolean all;

    @Override
    public Integer call() {
        if (tolerance != null && (tolerance.signum() < 0 || Math.abs((long) tolerance.scale()) > 20)) {
            throw new CommandException("--tolerance must be a plain number, zero or more, such as 0.01.");
        }
        PrintWriter err = spec.commandLine().getErr();
        OpenBook book = OpenBook.read(folder);
        book.printNotes(err);
        IndexDefinition definition = book.definition(typedId);
        String id = definition.id();
        Series published = LevelsReader.read(file, id, folder);
        IndexResult result = book.run(null).result(id);

        Comparison comparison = Comparison.of(result, published);
        if (comparison.days().isEmpty()) {
            book.printFailure(result, err);
            throw new CommandException(file + " (" + published + ") has no day in common with " + id
                    + ". Check that the file is for this index, and that the book reaches its dates.");
        }
        BigDecimal allowed = tolerance != null ? tolerance : comparison.unit();
        new Report(comparison, result, allowed, spec.commandLine().getOut()).print(file, all);
        if (book.printFailure(result, err)) {
            return ExitStatus.BAD_INPUT;
        }
        boolean agrees = comparison.differing(allowed).isEmpty()
                && comparison.onlyTheirs().isEmpty();
        return agrees ? ExitStatus.SUCCESS : ExitStatus.DIFFERENCE;
    }
}
