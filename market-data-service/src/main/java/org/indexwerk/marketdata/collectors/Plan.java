package org.indexwerk.marketdata.collectors;

import org.jspecify.annotations.Nullable;

/**
 * What a collector was told to do, checked and with its defaults. It holds no secret.
 *
 * @param kind the folder of a book in which its files would lie
 * @param place the folder, the SFTP URL, or a URL's origin
 * @param file the pattern of the names to take, or the name of a URL's file
 * @param settings the text of a {@code sources.yaml}
 */
record Plan(
        String kind,
        Way way,
        String place,
        String file,
        @Nullable String marker,
        long settleSeconds,
        @Nullable String hostKey,
        @Nullable String publicKey,
        Timetable timetable,
        @Nullable String settings) {

    enum Way {
        FOLDER,
        SFTP,
        URL
    }

    /** What is stored encrypted. A URL is, since it may hold a key. {@code header} is the one that carries the secret. */
    record Secrets(
            @Nullable String url,
            @Nullable String header,
            @Nullable String secret) {
        @Override
        public String toString() {
            return "a collector's secrets";
        }
    }

    String pathOf(String name) {
        return kind + "/" + name;
    }

    /** Whether the dates in a file tell which day it is for. */
    boolean bringsDailyValues() {
        return kind.matches("(second_)?(prices|rates|fx)|forwards");
    }

    String source() {
        return way == Way.URL ? place + " as " + file : place.replaceFirst("/$", "") + "/" + file;
    }
}
