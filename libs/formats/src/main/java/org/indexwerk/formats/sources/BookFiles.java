package org.indexwerk.formats.sources;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.Place;
import org.indexwerk.formats.Problem;
import org.indexwerk.formats.report.Report;
import org.indexwerk.formats.table.Source;
import org.indexwerk.formats.text.Encodings;
import org.indexwerk.formats.text.Limits;
import org.indexwerk.formats.text.Refusal;
import org.indexwerk.formats.text.Words;
import org.indexwerk.formats.text.YamlParser;

/** Lists the files of a book, by their paths in it. */
public final class BookFiles {
    public static final String INDICES = "indices";
    private static final int DEEPEST = 8;
    private static final List<String> YAML_NAMES = List.of(Sources.STEM, DecisionFiles.NAME);

    /**
     * A calculation stops by itself if one of these is missing. If another table were misnamed, it would go on and be
     * wrong.
     */
    private static final Set<String> MISSED_ANYWAY =
            Set.of(INDICES, "prices", "rates", "fx", "forwards", "data", "weights", "shares", "confirmations");

    private static final String SET_ASIDE =
            "(?i).*(\\b|_)(old|alt|copy|kopie|backup|bak|archive|raw|orig|original)(\\b|_).*";

    private final Report report;
    private final SortedMap<String, Source> files = new TreeMap<>();
    private int visited;

    private BookFiles(Report report) {
        this.report = report;
    }

    /** The files that a book's reader opens. Others get a note where they look misplaced or misspelt. */
    public static SortedMap<String, Source> in(Path folder, Report report) {
        if (!Files.isDirectory(folder)) {
            throw new BookException(
                    List.of(
                            new Problem(
                                    folder.toString(),
                                    0,
                                    Files.exists(folder)
                                            ? "This is a file, and a book is a folder. Name the folder that holds indices/ and prices/."
                                            : "There is no such folder. Check the path, or start a book there with 'indexwerk init'.")));
        }
        BookFiles book = new BookFiles(report);
        report.reading(folder.toString(), findings -> book.list(folder, "", 0));
        return book.files;
    }

    public static boolean isDefinition(String path) {
        return path.regionMatches(true, 0, INDICES + "/", 0, INDICES.length() + 1)
                || (FileNames.isYaml(path)
                        && !path.contains("/")
                        && !Sources.isSettingsFile(path)
                        && !DecisionFiles.includes(path));
    }

    /** The text of a YAML file. */
    public static String yaml(Source source) {
        try (InputStream in = source.open()) {
            byte[] content = in.readNBytes(Limits.YAML_BYTES + 1);
            YamlParser.requireSize(content.length);
            String text = Encodings.decode(content);
            if (Words.trim(text).isEmpty()) {
                throw Source.empty("leave a comment in it");
            }
            return text;
        } catch (IOException e) {
            throw Source.unreadable(e);
        }
    }

    private void list(Path folder, String prefix, int depth) {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                if (++visited > Limits.FILES) {
                    throw new Refusal(
                            0, "The book has more files than the limit of " + Limits.FILES + ". Join some of them.");
                }
                String path = prefix + entry.getFileName();
                if (FileNames.isLeftover(path)) {
                    continue;
                }
                if (Files.isDirectory(entry)) {
                    visitFolder(entry, path, depth);
                } else {
                    visitFile(entry, path, depth);
                }
            }
        } catch (IOException e) {
            report.error(
                    new Place(prefix.isEmpty() ? folder.toString() : prefix, 0),
                    Source.unreadable(e).reason());
        }
    }

    private void visitFolder(Path entry, String path, int depth) {
        if (depth == 0
                && !path.equalsIgnoreCase(INDICES)
                && !path.equalsIgnoreCase(DecisionFiles.NAME)
                && FileKind.of(path + "/").isEmpty()) {
            meant(path).ifPresent(meant -> misnamed(path + "/", meant, meant + "/"));
        } else if (depth == DEEPEST) {
            report.error(
                    new Place(path, 0),
                    "Folders nest deeper than the limit of " + DEEPEST
                            + ". Move the files up, or remove a link that leads in a circle.");
        } else {
            list(entry, path + "/", depth + 1);
        }
    }

    private void visitFile(Path entry, String path, int depth) {
        String stem = FileNames.stem(path);
        boolean definition = depth > 0 && isDefinition(path);
        boolean wanted;
        if (DecisionFiles.includes(path)) {
            wanted = true;
        } else if (DecisionFiles.isMisnamed(path)) {
            report.error(
                    new Place(path, 0),
                    "Decisions are written in YAML. Move them to decisions.yaml, or rename this file.");
            return;
        } else if (depth == 0) {
            wanted = Sources.isSettingsFile(path)
                    || (FileNames.isData(path)
                            && FileKind.of(path)
                                    .filter(kind -> kind != FileKind.CALENDARS)
                                    .isPresent());
        } else {
            wanted = definition ? FileNames.isYaml(path) : !FileNames.isDocument(path);
        }
        if (wanted && !Files.isRegularFile(entry)) {
            report.error(
                    new Place(path, 0),
                    "This is no ordinary file: perhaps a link to one that is gone. Replace or remove it.");
        } else if (wanted) {
            files.put(path, Source.of(entry));
        } else if (depth == 0
                && FileNames.isYaml(path)
                && Words.nearest(stem, YAML_NAMES).isPresent()) {
            String meant = Words.nearest(stem, YAML_NAMES).orElseThrow();
            misnamed(path, meant, meant + ".yaml");
        } else if (depth == 0
                && FileNames.isData(path)
                && !FileNames.isReadMe(path)
                && !path.endsWith(".json")
                && meant(stem).isPresent()) {
            String meant = meant(stem).orElseThrow();
            misnamed(path, meant, placeFor(meant));
        } else if (FileNames.isYaml(path)) {
            ignored(
                    path,
                    "A definition belongs in indices/. Settings for files belong in sources.yaml, and decisions in decisions.yaml, at the top of the book.");
        } else if (depth > 0 && !FileNames.isReadMe(path) && !path.endsWith(".json")) {
            ignored(
                    path,
                    definition
                            ? "A definition's name ends in .yaml."
                            : "Tables are read from CSV, text, xlsx and Parquet files.");
        } else if (depth == 0 && FileNames.isData(path) && !FileNames.isReadMe(path) && !path.endsWith(".json")) {
            ignored(path, "If it holds market data, move it to prices/, rates/, fx/ or ticks/.");
        }
    }

    private static String placeFor(String label) {
        return label.equals(FileKind.CALENDARS.label()) ? "calendars/NAME.csv" : label + ".csv";
    }

    private static Optional<String> meant(String name) {
        List<String> known = new ArrayList<>(List.of(INDICES));
        for (FileKind kind : FileKind.values()) {
            // Many unrelated files have 'data' or 'checks' in their names.
            if (kind != FileKind.DATA && kind != FileKind.CHECKS) {
                known.add(kind.label());
            }
        }
        String key = Words.key(name);
        if (key.equals("index") || key.equals("indexes") || key.equals("definitions")) {
            return Optional.of(INDICES);
        }
        if (key.matches("second(source)?")) {
            return Optional.of(FileKind.SECOND_PRICES.label());
        }
        if (key.matches(".*(dividend|splits).*|split")) {
            return Optional.of(FileKind.ACTIONS.label());
        }
        if (key.matches(".*(holidays|feiertage).*")) {
            return Optional.of(FileKind.CALENDARS.label());
        }
        return Words.nearest(name, known).filter(near -> near.length() > 2).or(() -> known.stream()
                .filter(label -> key.replace("transactions", "").contains(label))
                .findFirst());
    }

    private void misnamed(String path, String meant, String place) {
        String advice = "If it belongs to the book, name it " + place + ".";
        if (MISSED_ANYWAY.contains(meant) || path.matches(SET_ASIDE)) {
            ignored(path, advice);
        } else {
            report.error(
                    new Place(path, 0),
                    "A book has no such name, so the levels would lack what this holds. " + advice
                            + " If not, move it out of the book.");
        }
    }

    private void ignored(String path, String advice) {
        report.note(new Place(path, 0), "This is ignored. " + advice);
    }
}
