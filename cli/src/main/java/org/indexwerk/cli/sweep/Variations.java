package org.indexwerk.cli.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.calc.OpenBook;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.run.BookRun;
import org.indexwerk.formats.definitions.DefinitionDraft;
import org.indexwerk.formats.methods.MethodFormats;
import org.indexwerk.formats.text.Words;

/** What each row of a grid makes of the definitions of one index, and of those that it is built on. */
final class Variations {
    private static final Set<String> IDENTITY = Set.of("id", "variants", "variantOf");

    private final OpenBook book;
    private final IndexDefinition index;
    private final Grid grid;
    private final List<Target> targets = new ArrayList<>();
    private final Map<String, DefinitionDraft> originals = new LinkedHashMap<>();

    /** A setting of an index that is no variant. */
    record Target(String index, String setting) {
        boolean covers(Target other) {
            return index.equals(other.index) && (other.setting + ".").startsWith(setting + ".");
        }
    }

    /** Refuses a key that could have no effect on the index. */
    Variations(OpenBook book, IndexDefinition index, Grid grid) {
        this.book = book;
        this.index = index;
        this.grid = grid;
        Set<String> family = family();
        for (Axis axis : grid.axes()) {
            Target target = target(axis.key(), family);
            if (targets.stream().anyMatch(other -> other.covers(target) || target.covers(other))) {
                throw new CommandException(
                        Words.quote(axis.key()) + " is varied twice. Give all its values in one --vary.");
            }
            targets.add(target);
            originals.computeIfAbsent(target.index(), book::draft);
        }
    }

    /** An index that a value names may come to be underneath it. */
    private Set<String> family() {
        BookRun run = book.run(null);
        Set<String> family = new LinkedHashSet<>(run.withInnerIndices(index.id()));
        Set<String> words = new LinkedHashSet<>();
        grid.axes().stream()
                .flatMap(axis -> axis.values().stream())
                .forEach(
                        value -> words.addAll(List.of(Words.upper(value.label()).split("[:,] |[\\[\\]{}\"]"))));
        for (String id : book.choose(List.of())) {
            if (words.contains(Words.upper(id))) {
                family.addAll(run.withInnerIndices(id));
            }
        }
        List.copyOf(family).forEach(id -> family.add(book.definition(id).main().id()));
        return family;
    }

    private Target target(String key, Set<String> family) {
        String named = book.choose(List.of()).stream()
                .filter(id -> Words.upper(key).startsWith(Words.upper(id) + ":"))
                .max(Comparator.comparingInt(String::length))
                .orElse(key.matches("[^.]+:.*") ? key.substring(0, key.indexOf(':')) : "");
        IndexDefinition owner = named.isEmpty() ? index : book.definition(named);
        String setting = named.isEmpty() ? key : key.substring(named.length() + 1);
        String first = setting.split("\\.", 2)[0];
        if (!family.contains(owner.id())) {
            throw new CommandException(index.id() + " is not built on " + owner.id() + ", so " + Words.quote(key)
                    + " would change nothing. Name an index underneath it.");
        }
        if (IDENTITY.contains(first)) {
            throw new CommandException(first + " says which index it is, and cannot vary. Vary one of its rules.");
        }
        if (MethodFormats.named(first).isPresent()
                && !first.equals(owner.methodology().key())) {
            throw new CommandException(owner.id() + " has no " + first + ". "
                    + family.stream()
                            .filter(id ->
                                    book.definition(id).methodology().key().equals(first))
                            .findFirst()
                            .map(id -> "For that of " + id + ", write " + id + ":" + setting + ".")
                            .orElse("Its rules are under " + owner.methodology().key() + "."));
        }
        if (owner.variantOf() != null && (setting.equals("currency") || setting.endsWith(".returns"))) {
            throw new CommandException(owner.id() + " is a variant, and has its own currency and returns. Sweep "
                    + owner.main().id() + " to vary them.");
        }
        return new Target(owner.main().id(), setting);
    }

    IndexDefinition index() {
        return index;
    }

    Grid grid() {
        return grid;
    }

    /** One for each axis. */
    List<Target> targets() {
        return targets;
    }

    /** The files that a row changes. */
    Collection<DefinitionDraft> drafts(int row) {
        Map<String, DefinitionDraft> drafts = new LinkedHashMap<>(originals);
        List<Axis.Value> values = grid.values(row);
        for (int axis = 0; axis < targets.size(); axis++) {
            Target target = targets.get(axis);
            DefinitionDraft draft = Objects.requireNonNull(drafts.get(target.index()));
            drafts.put(
                    target.index(),
                    draft.with(target.setting(), values.get(axis).node()));
        }
        return drafts.values();
    }

    /** The texts of those files by their paths in the book. Throws a BookException if one is no definition. */
    Map<String, String> texts(int row) {
        Map<String, String> texts = new LinkedHashMap<>();
        drafts(row)
                .forEach(draft ->
                        texts.put(draft.file(), draft.text("Row " + row + " of a sweep: " + grid.settings(row))));
        return texts;
    }

    /** Those rows, with the ones that share their inner indices next to each other, so that these are calculated less often. */
    List<Integer> inWorkingOrder(List<Integer> rows) {
        int[] inner = IntStream.range(0, targets.size())
                .filter(axis -> !targets.get(axis).index().equals(index.main().id()))
                .toArray();
        Function<Integer, int[]> innerPositions =
                row -> Arrays.stream(inner).map(grid.positions(row)::get).toArray();
        return rows.stream()
                .sorted(Comparator.comparing(innerPositions, Arrays::compare))
                .toList();
    }
}
