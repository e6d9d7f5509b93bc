package org.indexwerk.marketdata.uploads;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.indexwerk.formats.sources.FileKind;
import org.indexwerk.formats.text.Limits;
import org.indexwerk.platform.problems.Refusal;

/** A book in a zip file. It is unpacked in memory only, so an entry's name never reaches the file system. */
public final class ZippedBook {
    private static final String NAME = "the zip file";

    private ZippedBook() {}

    public static Upload read(byte[] zip) {
        Map<String, byte[]> files = new TreeMap<>();
        int room = Uploads.largestBytes();
        try (ZipInputStream entries = new ZipInputStream(new ByteArrayInputStream(zip), StandardCharsets.UTF_8)) {
            for (ZipEntry entry = entries.getNextEntry(); entry != null; entry = entries.getNextEntry()) {
                byte[] content = entries.readNBytes(room + 1);
                room -= content.length;
                if (room < 0 || files.size() >= Limits.FILES) {
                    throw new Refusal(
                            413,
                            "Unpacked, the book has more than " + Limits.text(Uploads.largestBytes()) + " or "
                                    + Limits.FILES + " files. Send it in parts, or give market-data more memory.");
                }
                String path = entry.getName().replace('\\', '/').replaceFirst("^\\./", "");
                if (!path.endsWith("/") && !path.startsWith("__MACOSX/") && files.put(path, content) != null) {
                    throw Upload.unreadable(path, "The zip file has two entries of this name. Keep one.");
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            throw Upload.unreadable(NAME, "It is damaged, or its names are not in UTF-8. Pack the book again.");
        }
        if (files.isEmpty() || !endsWithItsDirectory(zip)) {
            throw Upload.unreadable(NAME, "It is empty, cut off or no zip file. Pack the book's folder with zip.");
        }
        Map<String, byte[]> book = withoutOuterFolder(files);
        if (book.keySet().stream().noneMatch(ZippedBook::belongsToABook)) {
            throw Upload.unreadable(NAME, "It has none of a book's files, such as indices/*.yaml or prices/*.");
        }
        return Upload.of(book);
    }

    /** Read as a stream, a file that is cut off between two entries would pass for a smaller book. */
    private static boolean endsWithItsDirectory(byte[] zip) {
        int recordBytes = 22;
        int longestComment = 65_535;
        for (int at = zip.length - recordBytes; at >= 0 && at >= zip.length - recordBytes - longestComment; at--) {
            if (zip[at] == 'P' && zip[at + 1] == 'K' && zip[at + 2] == 5 && zip[at + 3] == 6) {
                return true;
            }
        }
        return false;
    }

    /** Packing a folder puts its name before every path. */
    private static Map<String, byte[]> withoutOuterFolder(Map<String, byte[]> files) {
        String first = files.keySet().iterator().next();
        String folder = first.substring(0, first.indexOf('/') + 1);
        if (belongsToABook(first) || !files.keySet().stream().allMatch(path -> path.startsWith(folder))) {
            return files;
        }
        Map<String, byte[]> inner = new TreeMap<>();
        files.forEach((path, content) -> inner.put(path.substring(folder.length()), content));
        return inner;
    }

    private static boolean belongsToABook(String path) {
        return FileKind.of(path).isPresent() || path.toLowerCase(Locale.ROOT).matches("(indices/|decisions[/.]).*");
    }
}
