package org.indexwerk.marketdata.collectors;

import java.io.File;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.indexwerk.platform.outbound.Sha256;
import org.jspecify.annotations.Nullable;

/** A URL. One with a date in it is asked for today's file, and for those of the last days that have not come. */
final class WebFeed implements Feed {
    private final Downloads downloads;
    private final Plan plan;
    private final DatedText url;
    private final List<LocalDate> days;
    private final Map<String, Sighting> seen;
    private final Map<String, byte[]> fetched = new HashMap<>();
    private @Nullable List<File> listed;

    /** {@code days} are in order. */
    WebFeed(Downloads downloads, Plan plan, DatedText url, List<LocalDate> days, Map<String, Sighting> seen) {
        this.downloads = downloads;
        this.plan = plan;
        this.url = url;
        this.days = days;
        this.seen = seen;
    }

    /** A reply is whole or fails, so a second listing in one look asks nothing. */
    @Override
    public List<File> list() throws IOException {
        if (listed == null) {
            List<File> files = new ArrayList<>();
            for (LocalDate day : days) {
                fileOf(day).ifPresent(files::add);
            }
            listed = files;
        }
        return listed;
    }

    private Optional<File> fileOf(LocalDate day) throws IOException {
        String key = url.hasDate() ? day.toString() : "";
        String name = new DatedText(plan.file()).on(day);
        Sighting known = seen.get(key);
        if (known != null && known.isDone() && day.isBefore(days.get(days.size() - 1))) {
            return Optional.of(new File(key, name, known.stamp(), 0));
        }
        Optional<byte[]> content = downloads.get(url.on(day));
        if (content.isEmpty() && !url.hasDate() && plan.timetable().due() == null) {
            // Nothing else would ever tell a person of a mistyped address.
            throw new IOException("The server has no such file. Check the URL.");
        }
        content.ifPresent(bytes -> fetched.put(key, bytes));
        return content.map(bytes -> new File(key, name, Sha256.hexOf(bytes), bytes.length));
    }

    @Override
    public byte[] read(File file) {
        return Objects.requireNonNull(fetched.get(file.key()));
    }

    @Override
    public Optional<File> settings() {
        return Optional.empty();
    }

    @Override
    public void close() {
        downloads.close();
    }
}
