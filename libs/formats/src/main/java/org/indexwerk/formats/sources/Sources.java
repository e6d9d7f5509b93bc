package org.indexwerk.formats.sources;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.indexwerk.formats.Place;
import org.indexwerk.formats.report.Report;
import org.indexwerk.formats.settings.Section;
import org.indexwerk.formats.table.Source;
import org.indexwerk.formats.text.Limits;
import org.indexwerk.formats.text.Words;
import org.indexwerk.formats.text.YamlNode;
import org.indexwerk.formats.text.YamlParser;

/** A book's {@code sources.yaml}: settings by path, for files whose form cannot be detected. */
public final class Sources {
    public static final String STEM = "sources";

    private record Entry(String pattern, Place place, YamlNode.Mapping node, FileSettings settings) {}

    private final List<Entry> entries = new ArrayList<>();
    private final Set<String> used = new HashSet<>();

    public static boolean isSettingsFile(String path) {
        return FileNames.isYaml(path)
                && path.indexOf('/') < 0
                && FileNames.stem(path).equalsIgnoreCase(STEM);
    }

    public void read(String file, Source source, Report report) {
        report.reading(file, findings -> {
            Section root = Section.root(YamlParser.parse(BookFiles.yaml(source), findings), findings);
            for (YamlNode.Pair pair : root.pairs()) {
                String pattern = pair.key().text();
                Section settings = root.section(pattern);
                if (settings != null && pair.value() instanceof YamlNode.Mapping node) {
                    entries.add(new Entry(
                            pattern, new Place(file, pair.key().line()), node, FileSettings.read(pattern, settings)));
                }
            }
        });
    }

    public FileSettings of(String path) {
        return entryOf(path).map(entry -> entry.settings().forFile(path)).orElseGet(() -> FileSettings.none(path));
    }

    /** The file's settings as they are written, for options to be laid over. */
    public Map<String, YamlNode.Pair> writtenFor(String path) {
        return entryOf(path).map(entry -> entry.node().pairs()).orElse(Map.of());
    }

    /** Of several entries that match, the most specific holds. */
    private Optional<Entry> entryOf(String path) {
        Entry best = null;
        for (Entry entry : entries) {
            String pattern = Words.upper(entry.pattern().replace('\\', '/'));
            if (matches(
                    pattern.startsWith("./") ? pattern.substring(2) : pattern,
                    Words.upper(pattern.contains("/") ? path : FileNames.name(path)))) {
                used.add(entry.pattern());
                best = best == null || specificity(entry) > specificity(best) ? entry : best;
            }
        }
        return Optional.ofNullable(best);
    }

    private static int specificity(Entry entry) {
        return entry.pattern().length() + (entry.pattern().contains("*") ? 0 : Limits.YAML_BYTES);
    }

    /** A star stands for any text. */
    private static boolean matches(String pattern, String path) {
        String[] parts = pattern.split("\\*", -1);
        if (parts.length == 1 || !path.startsWith(parts[0])) {
            return pattern.equals(path);
        }
        int at = parts[0].length();
        for (int i = 1; i < parts.length - 1; i++) {
            int found = path.indexOf(parts[i], at);
            if (found < 0) {
                return false;
            }
            at = found + parts[i].length();
        }
        return path.substring(at).endsWith(parts[parts.length - 1]);
    }

    /** Whether the files have the names and the settings that an export gives them. */
    public boolean areOfAnExport(Collection<String> paths) {
        return paths.contains("prices/part-001.csv")
                && entries.stream()
                        .anyMatch(entry -> entry.pattern().equals("prices/*.csv")
                                && entry.settings().adjusted() == FileSettings.Adjusted.NONE);
    }

    /**
     * Reports the entries that match no file. A near miss is an error, since the file that was meant would be read
     * without its settings.
     */
    public void checkUnused(Report report, Collection<String> paths) {
        for (Entry entry : entries) {
            if (used.contains(entry.pattern())) {
                continue;
            }
            String unused =
                    "No table of the book matches " + Words.quote(entry.pattern()) + ", so these settings do nothing.";
            Optional<String> meant = paths.stream()
                    .filter(path -> FileKind.of(path).isPresent() && isSlipFor(entry.pattern(), path))
                    .filter(path -> entryOf(path)
                            .filter(own -> !own.pattern().contains("*"))
                            .isEmpty())
                    .findFirst();
            if (meant.isPresent()) {
                report.error(entry.place(), unused + " Did you mean '" + meant.get() + "'? If not, remove the entry.");
            } else if (FileKind.of(entry.pattern()).isPresent()) {
                // Any other entry may be for a file of levels that 'compare' is given.
                report.note(entry.place(), unused);
            }
        }
    }

    private static boolean isSlipFor(String pattern, String path) {
        int slash = pattern.lastIndexOf('/');
        String folder = path.substring(0, path.lastIndexOf('/') + 1);
        boolean sameFolder = slash < 0 || pattern.substring(0, slash + 1).equalsIgnoreCase(folder);
        String stem = Words.key(FileNames.stem(pattern));
        if (pattern.contains("*")) {
            return !sameFolder && Words.distance(Words.key(pattern.substring(0, slash)), Words.key(folder)) == 1;
        }
        int slips = Words.distance(stem, Words.key(FileNames.stem(path)));
        return slips == 0
                || Words.key(pattern).equals(Words.key(folder))
                || (sameFolder && slips == 1 && (slash >= 0 || stem.length() > 3));
    }
}
