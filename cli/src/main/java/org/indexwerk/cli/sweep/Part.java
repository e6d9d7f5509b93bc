package org.indexwerk.cli.sweep;

/** The stretch of a history that a figure is of. */
enum Part {
    WHOLE("", "All"),
    BEFORE("_before", "Before"),
    AFTER("_after", "After");

    /** What follows the figure's name in a column's. */
    final String suffix;

    final String title;

    Part(String suffix, String title) {
        this.title = title;
        this.suffix = suffix;
    }
}
