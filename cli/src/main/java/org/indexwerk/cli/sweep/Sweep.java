package org.indexwerk.cli.sweep;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.indexwerk.cli.calc.OpenBook;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.run.BookRun;
import org.indexwerk.engine.run.DecisionChecks;
import org.indexwerk.engine.run.DefinitionChecks;
import org.indexwerk.engine.run.IndexResult;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Calculates rows on all processors. How a book's files are read and checked depends on what its indices need of them:
 * closes that contain dividends serve a gross index, and are refused for a price index. So the rows that need other facts
 * than the book's own definitions get a reading of their own, one for all that need the same.
 */
final class Sweep {
    private final OpenBook book;
    private final Variations variations;
    private final @Nullable LocalDate to;
    private final Yardstick yardstick;
    private final Set<String> notes;

    Sweep(OpenBook book, Variations variations, @Nullable LocalDate to, Yardstick yardstick) {
        this.book = book;
        this.variations = variations;
        this.to = to;
        this.yardstick = yardstick;
        notes = new LinkedHashSet<>(book.notes());
    }

    /** All rows. {@code progress} hears how many are done, from one thread at a time. */
    List<Row> rows(IntConsumer progress) {
        return calculate(variations.grid().rows(), false, progress);
    }

    /** Those rows, with their levels. */
    List<Row> curves(List<Integer> numbers) {
        return calculate(numbers, true, done -> {});
    }

    /** What any reading of the book's files had to say. */
    List<String> notes() {
        return List.copyOf(notes);
    }

    private List<Row> calculate(List<Integer> numbers, boolean withLevels, IntConsumer progress) {
        List<Row> rows = new ArrayList<>();
        Consumer<Row> done = row -> {
            synchronized (rows) {
                rows.add(row);
                progress.accept(rows.size());
            }
        };
        for (List<Integer> alike : new Reading(book, withLevels, done).calculate(numbers)) {
            Map<String, byte[]> files = new HashMap<>();
            variations
                    .texts(alike.get(0))
                    .forEach((path, text) -> files.put(path, text.getBytes(StandardCharsets.UTF_8)));
            OpenBook theirs;
            try {
                theirs = book.reread(files);
            } catch (BookException refused) {
                String why = sentences(refused.problems().stream().map(Problem::toString));
                alike.forEach(number -> done.accept(Row.failed(number, why)));
                continue;
            }
            notes.addAll(theirs.notes());
            if (!new Reading(theirs, withLevels, done).calculate(alike).isEmpty()) {
                throw new IllegalStateException(
                        "The book was read for row " + alike.get(0) + ", and does not serve it.");
            }
        }
        rows.sort(Comparator.comparingInt(Row::number));
        return rows;
    }

    private static String sentences(Stream<String> all) {
        return all.distinct().collect(Collectors.joining(" "));
    }

    /** The rows that one reading of the book serves. */
    private final class Reading {
        private final OpenBook read;
        private final boolean withLevels;
        private final Consumer<Row> done;
        private final Map<List<?>, Queue<Integer>> unserved = new ConcurrentHashMap<>();

        Reading(OpenBook read, boolean withLevels, Consumer<Row> done) {
            this.read = read;
            this.withLevels = withLevels;
            this.done = done;
        }

        /** Gives the rows that it does not serve, in groups that need the same facts. */
        List<List<Integer>> calculate(List<Integer> numbers) {
            Queue<Integer> waiting = new ConcurrentLinkedQueue<>(variations.inWorkingOrder(numbers));
            BookRun origin = read.run(to);
            IntStream.range(0, Math.min(numbers.size(), Runtime.getRuntime().availableProcessors()))
                    .parallel()
                    .forEach(worker -> work(origin, waiting));
            return unserved.values().stream()
                    .map(alike -> alike.stream().sorted().toList())
                    .sorted(Comparator.comparing(alike -> alike.get(0)))
                    .toList();
        }

        private void work(BookRun origin, Queue<Integer> waiting) {
            BookRun run = origin;
            for (Integer number = waiting.poll(); number != null; number = waiting.poll()) {
                List<IndexDefinition> versions = new ArrayList<>();
                try {
                    variations.drafts(number).forEach(draft -> versions.addAll(draft.definitions()));
                } catch (BookException refused) {
                    // The lines are those of a file that does not have these values.
                    done.accept(new Row(
                            number, null, sentences(refused.problems().stream().map(Problem::message)), false));
                    continue;
                }
                if (versions.stream().allMatch(this::serves)) {
                    run = run.varied(versions);
                    done.accept(row(number, run, versions));
                } else {
                    List<?> needs = versions.stream()
                            .map(each ->
                                    List.of(each.currency(), each.methodology().inputs(), each.firstDate()))
                            .toList();
                    unserved.computeIfAbsent(needs, unused -> new ConcurrentLinkedQueue<>())
                            .add(number);
                }
            }
        }

        private boolean serves(IndexDefinition version) {
            IndexDefinition own = read.definition(version.id());
            return version.readsLike(own) && !version.firstDate().isBefore(own.firstDate());
        }

        private Row row(int number, BookRun run, List<IndexDefinition> versions) {
            String id = variations.index().id();
            Map<String, IndexDefinition> all = run.market().definitions();
            String faults = sentences(Stream.concat(
                    DefinitionChecks.problems(Objects.requireNonNull(all.get(id)), run.market()).stream()
                            .map(DefinitionChecks.Problem::message),
                    DecisionChecks.problems(all.values(), run.facts()).stream().map(DecisionChecks.Problem::message)));
            if (!faults.isEmpty()) {
                return Row.failed(number, faults);
            }
            IndexResult result = run.result(id);
            if (result.failure() != null) {
                return Row.failed(number, stop(id, result.failure(), run));
            }
            if (result.closes().isEmpty()) {
                return Row.failed(
                        number,
                        "It has no close, since the run ends before "
                                + result.definition().startDate()
                                + ". Start earlier, add prices, or give a later --to.");
            }
            boolean asDefined = versions.stream().allMatch(version -> version.equals(book.definition(version.id())));
            return Row.of(number, Outcome.of(result, asDefined, yardstick, withLevels));
        }

        /** An index that stops for want of an inner one says little, so that one's reason comes first. */
        private String stop(String id, IndexResult.Failure own, BookRun run) {
            List<String> reasons = new ArrayList<>();
            for (String each : run.withInnerIndices(id)) {
                IndexResult.Failure failure = run.result(each).failure();
                if (failure != null && !failure.date().isAfter(own.date())) {
                    String places = read.places(failure.facts());
                    reasons.add(0, (places.isEmpty() ? "" : places + ": ") + OpenBook.stop(each, failure));
                }
            }
            return sentences(reasons.stream());
        }
    }
}
