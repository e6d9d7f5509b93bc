package org.indexwerk.cli.calc;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeSet;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.Terminal;
import org.indexwerk.cli.Wording;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.doubts.Doubt;
import org.indexwerk.engine.doubts.SharedDoubt;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.run.BookRun;
import org.indexwerk.engine.run.DecisionChecks;
import org.indexwerk.engine.run.DefinitionChecks;
import org.indexwerk.engine.run.IndexResult;
import org.indexwerk.engine.run.Standing;
import org.indexwerk.formats.Book;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.BookReader;
import org.indexwerk.formats.Origins;
import org.indexwerk.formats.Place;
import org.indexwerk.formats.Problem;
import org.indexwerk.formats.definitions.DefinitionDraft;
import org.indexwerk.formats.definitions.DefinitionReader;
import org.indexwerk.formats.export.ProgressFiles;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** A book as the commands use it: indices by the ids that a user typed, and facts by their file and line. */
public final class OpenBook {
    private static final int MOST_IDS_LISTED = 20;

    private final Path folder;
    private final Book book;
    private final Standing standing;
    private final SortedSet<String> ids = new TreeSet<>();
    private final Map<String, List<Problem>> faultsByIndex = new HashMap<>();

    private OpenBook(Path folder, Book book, Standing standing) {
        this.folder = folder;
        this.book = book;
        this.standing = standing;
        book.definitions().forEach(definition -> ids.add(definition.id()));
    }

    private void check() {
        List<Problem> all = new ArrayList<>();
        boolean ambiguous = false;
        for (DefinitionChecks.Problem found : DefinitionChecks.problems(book.definitions(), book.facts())) {
            Place place = book.origins().of(found.index(), found.key()).orElse(new Place(found.index(), 0));
            Problem fault = new Problem(place, found.message());
            faultsByIndex
                    .computeIfAbsent(found.index(), id -> new ArrayList<>())
                    .add(fault);
            all.add(fault);
            ambiguous |= found.key().equals("id");
        }
        List<DecisionChecks.Problem> unfit = DecisionChecks.problems(book.definitions(), book.facts());
        unfit.forEach(found ->
                all.add(new Problem(book.origins().of(found.decision().ref()).orElseThrow(), found.message())));
        // Any other fault stops only its own index, but these could give wrong levels without stopping any.
        if (ambiguous || !unfit.isEmpty()) {
            throw new BookException(all);
        }
    }

    public static OpenBook read(Path folder) {
        Book book = BookReader.read(folder);
        OpenBook open = new OpenBook(folder, book, ProgressFiles.read(folder, book));
        open.check();
        return open;
    }

    /** The same book with other contents for some definitions' files. It is for the caller to check those definitions. */
    public OpenBook reread(Map<String, byte[]> replaced) {
        return new OpenBook(folder, BookReader.read(folder, replaced), standing);
    }

    /** The text of that index's definition, to be changed. */
    public DefinitionDraft draft(String index) {
        return DefinitionDraft.of(definitionFile(index), book.texts().getOrDefault(index, ""), book.spelling());
    }

    /** A run up to {@code to}, or else as far as the book's progress or each index's newest close goes. */
    public BookRun run(@Nullable LocalDate to) {
        return new BookRun(book.definitions(), book.facts(), to, standing);
    }

    /** These ids, all of which the book must have, or all of the book's for none. */
    public SortedSet<String> choose(List<String> wanted) {
        SortedSet<String> chosen = new TreeSet<>();
        wanted.forEach(id -> chosen.add(definition(id).id()));
        return wanted.isEmpty() ? ids : chosen;
    }

    /** The definition of the id that a user typed, in any letter case. */
    public IndexDefinition definition(String id) {
        return book.definition(id)
                .orElseThrow(() -> new CommandException("The book has no index " + Words.quote(id) + ". "
                        + Words.nearest(id, ids)
                                .map(near -> "Did you mean " + near + "?")
                                .orElse("Choose from " + Wording.firstOf(ids, MOST_IDS_LISTED) + ".")));
    }

    /** Where these facts stand in the book, such as "prices/V.csv, line 812; fx/ecb.csv, line 40". */
    public String places(List<FactRef> facts) {
        Map<String, Set<Integer>> linesByFile = new LinkedHashMap<>();
        for (FactRef fact : facts) {
            origins().of(fact).ifPresent(origin -> linesByFile
                    .computeIfAbsent(origin.file(), file -> new LinkedHashSet<>())
                    .add(origin.line()));
        }
        StringJoiner places = new StringJoiner("; ");
        linesByFile.forEach((file, lines) ->
                places.add(file + (lines.size() == 1 ? ", line " : ", lines ") + Wording.firstOf(lines, lines.size())));
        return places.toString();
    }

    public Path folder() {
        return folder;
    }

    /** A value that was taken from the second source stands in that one's file. */
    public Origins origins() {
        return new Origins() {
            @Override
            public Optional<Place> of(FactRef fact) {
                return book.origins().of(book.facts().sourceOf(fact));
            }

            @Override
            public Optional<Place> of(String indexId, String key) {
                return book.origins().of(indexId, key);
            }
        };
    }

    /** Every doubt that holds up one of those indices, the oldest first. */
    public static List<SharedDoubt> doubts(BookRun run, Collection<String> indices) {
        Map<String, List<Doubt>> byIndex = new HashMap<>();
        indices.forEach(id -> byIndex.put(id, run.doubts(id)));
        return SharedDoubt.of(byIndex);
    }

    public Facts facts() {
        return book.facts();
    }

    public boolean isGenerated(String index) {
        return DefinitionReader.isGenerated(book.texts().getOrDefault(index, ""));
    }

    public List<String> notes() {
        return book.notes().stream().map(Problem::toString).toList();
    }

    public void printNotes(PrintWriter err) {
        book.notes().forEach(note -> err.println("Note: " + Terminal.printable(note.toString())));
    }

    /** What is wrong with the index's definition, or else why it stopped early. */
    public List<String> failures(IndexResult result) {
        String id = result.definition().id();
        List<Problem> faults = faultsByIndex.getOrDefault(id, List.of());
        IndexResult.Failure failure = result.failure();
        if (failure != null && faults.isEmpty()) {
            return List.of(located(id, failure.facts(), stop(id, failure)));
        }
        return faults.stream().map(Problem::toString).toList();
    }

    /** Why the index stops, and what to do. */
    public static String stop(String index, IndexResult.Failure failure) {
        return index + " stops on " + failure.date() + ". " + failure.message()
                + (failure.inDoubt() ? " Correct the fact, or confirm it with 'indexwerk confirm'." : "");
    }

    boolean hasFaultyDefinition(IndexResult result) {
        return faultsByIndex.containsKey(result.definition().id());
    }

    /** Prints its {@link #failures}, and returns whether there were any. */
    public boolean printFailure(IndexResult result, PrintWriter err) {
        List<String> failures = failures(result);
        failures.forEach(failure -> err.println(Terminal.printable(failure)));
        return !failures.isEmpty();
    }

    /** The message, after the places of the facts at fault or, without any, that of the index's definition. */
    public String located(String index, List<FactRef> facts, String message) {
        String places = places(facts);
        return (places.isEmpty() ? definitionFile(index) : places) + ": " + message;
    }

    public String definitionFile(String index) {
        return book.origins().of(index, "id").map(Place::file).orElse(index);
    }
}
