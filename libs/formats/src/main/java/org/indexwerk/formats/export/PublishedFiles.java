package org.indexwerk.formats.export;

/** An export's {@code published/}: what publication had given out by one moment. No calculation reads it. */
public final class PublishedFiles {
    /** One row. {@code clock} is the moment, or a published close's time if clocks were so far apart. */
    public static final PlainTable MOMENT = new PlainTable("published/moment.csv", "at", "clock");

    /** {@code batch} is the newest that had gone into the index, with its update at {@code updated_at}. */
    public static final PlainTable INDICES =
            new PlainTable("published/indices.csv", "index", "closed_through", "batch", "updated_at");

    public static final PlainTable LEVELS = new PlainTable(
            "published/levels.csv", "index", "date", "level", "status", "version", "published_at", "cause");

    /** The versions that had been restated or withdrawn. */
    public static final PlainTable SUPERSEDED = new PlainTable(
            "published/superseded.csv", "index", "date", "level", "status", "version", "published_at", "superseded_at");

    /** Each index's newest date of intraday levels. */
    public static final PlainTable INTRADAY = new PlainTable("published/intraday.csv", "index", "time", "level");

    private PublishedFiles() {}
}
