package org.indexwerk.formats;

/** A fault or a doubt in a file. The message gives cause and remedy. Line 0 stands for the whole file. */
public record Problem(String file, int line, String message) {
    public Problem(Place place, String message) {
        this(place.file(), place.line(), message);
    }

    public Place place() {
        return new Place(file, line);
    }

    /** {@code prices/V.csv, line 812: ...} */
    @Override
    public String toString() {
        return place() + ": " + message;
    }
}
