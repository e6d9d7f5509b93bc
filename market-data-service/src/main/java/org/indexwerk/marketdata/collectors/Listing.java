package org.indexwerk.marketdata.collectors;

import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.indexwerk.formats.sources.FileNames;
import org.indexwerk.formats.sources.Sources;
import org.indexwerk.platform.outbound.SftpFolder;

/** Picks from a folder's entries those that a collector is meant to take. */
record Listing(List<Feed.File> files, Optional<Feed.File> settings) {
    static final String SETTINGS = "sources.yaml";

    /** What transfer programs call a file that is under way, beyond the leftovers that a book ignores, and markers. */
    private static final Pattern NO_DATA =
            Pattern.compile("(?is).*\\.(filepart|partial|download|uploading|temp|lock|done|ok)|.*[/\\\\\\p{Cntrl}].*");

    static Listing of(List<SftpFolder.Entry> entries, Plan plan) {
        Predicate<String> pattern = new DatedText(plan.file()).asPattern();
        Map<String, Instant> modified = new HashMap<>();
        entries.forEach(entry -> modified.put(entry.name(), entry.modified()));
        String marker = plan.marker();
        return new Listing(
                entries.stream()
                        .filter(entry -> pattern.test(entry.name()) && mayHoldData(entry.name()))
                        .filter(entry -> marker == null || isMarked(entry, marker, modified))
                        .sorted(Comparator.comparing(SftpFolder.Entry::modified).thenComparing(SftpFolder.Entry::name))
                        .map(Listing::fileOf)
                        .toList(),
                entries.stream()
                        .filter(entry -> Sources.isSettingsFile(entry.name()))
                        .map(Listing::fileOf)
                        .findFirst());
    }

    private static boolean mayHoldData(String name) {
        return !NO_DATA.matcher(name).matches() && !FileNames.isLeftover(name) && !FileNames.isDocument(name);
    }

    /** A marker that is older than its file was left by the version before. */
    private static boolean isMarked(SftpFolder.Entry entry, String marker, Map<String, Instant> modified) {
        return !entry.name().endsWith(marker)
                && Stream.of(entry.name() + marker, FileNames.stem(entry.name()) + marker)
                        .map(modified::get)
                        .anyMatch(time -> time != null && !time.isBefore(entry.modified()));
    }

    private static Feed.File fileOf(SftpFolder.Entry entry) {
        return new Feed.File(entry.name(), entry.name(), entry.bytes() + " " + entry.modified(), entry.bytes());
    }
}
