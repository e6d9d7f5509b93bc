package org.indexwerk.formats.contents;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Which file each stretch of a series' values came from. */
final class Stretches {
    private final List<String> files = new ArrayList<>(1);
    private int[] starts = new int[1];

    /** The values from that position on come from the file. */
    void start(int position, String file) {
        if (files.size() == starts.length) {
            starts = Arrays.copyOf(starts, 2 * starts.length);
        }
        starts[files.size()] = position;
        files.add(file);
    }

    String fileAt(int position) {
        int found = Arrays.binarySearch(starts, 0, files.size(), position);
        return files.get(found >= 0 ? found : -found - 2);
    }
}
