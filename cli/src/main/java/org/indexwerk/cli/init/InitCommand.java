package org.indexwerk.cli.init;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.formats.definitions.DefinitionReader;
import org.indexwerk.formats.results.StagedFiles;
import org.indexwerk.formats.sources.FileKind;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Starts a book that calculates as it stands. */
@Command(
        name = "init",
        description = {
            "Starts a book with a commented definition.",
            "The book calculates at once, on generated prices that yours then replace. In an existing book it only"
                    + " adds the definition. It never overwrites a file."
        },
        sortOptions = false)
public final class InitCommand implements Callable<Integer> {
    private static final String SCHEMA = "definition.schema.json";

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "The book's folder, which is made if it is missing.")
    private Path folder;

    @Option(
            names = "--kind",
            paramLabel = "KIND",
            completionCandidates = Starter.Kinds.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: basket.")
    private String kind = "basket";

    @Option(names = "--id", paramLabel = "ID", description = "The index's id. Default: MYINDEX.")
    private String id = "MYINDEX";

    @Override
    public Integer call() throws IOException {
        Starter starter = Starter.named(kind);
        if (!id.matches("[A-Za-z0-9][A-Za-z0-9._-]{0,39}") || Starter.isSampleId(id)) {
            throw new CommandException(
                    "That id cannot be used. Write up to 40 letters, digits, points and dashes that name none of the sample data.");
        }
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new CommandException(folder + " is a file. Name a folder for the book.");
        }
        String definition = "indices/" + id + ".yaml";
        if (exists(definition) || exists("indices/" + id + ".yml")) {
            throw new CommandException(folder + " already has a definition " + id
                    + ", which is left as it is. Give the new index another id with --id.");
        }
        Map<String, String> files = new LinkedHashMap<>();
        // Generated data must never mix with someone's own.
        boolean fresh = holdsNoData();
        if (fresh) {
            files.putAll(starter.data(id));
        }
        if (!exists(SCHEMA)) {
            files.put(SCHEMA, DefinitionReader.schema());
        }
        files.put(definition, starter.definition(id));
        PrintWriter out = spec.commandLine().getOut();
        for (Map.Entry<String, String> file : files.entrySet()) {
            write(folder.resolve(file.getKey()), file.getValue());
            out.println(folder.resolve(file.getKey()));
        }
        spec.commandLine()
                .getErr()
                .println(
                        fresh
                                ? "The sample data is generated. Try 'indexwerk calc " + folder
                                        + "', then put your own files in its place and edit " + definition + "."
                                : "Edit " + definition
                                        + " so that it names this book's instruments, then run 'indexwerk calc "
                                        + folder + "'.");
        return ExitStatus.SUCCESS;
    }

    private boolean exists(String path) {
        return Files.exists(folder.resolve(path), LinkOption.NOFOLLOW_LINKS);
    }

    private boolean holdsNoData() throws IOException {
        if (!Files.isDirectory(folder)) {
            return true;
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.noneMatch(entry -> FileKind.ofEntry(entry).isPresent());
        }
    }

    private static void write(Path file, String text) throws IOException {
        try (StagedFiles staged = new StagedFiles(Objects.requireNonNull(file.getParent()))) {
            staged.create(file.getFileName().toString()).write(text);
            staged.commit();
        }
    }
}
