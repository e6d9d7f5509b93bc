package org.indexwerk.formats.series;

import org.indexwerk.formats.Problem;
import org.indexwerk.formats.downloads.Download;
import org.indexwerk.formats.layouts.SeriesLayout;
import org.indexwerk.formats.layouts.ValueKind;
import org.indexwerk.formats.table.DateColumn;
import org.indexwerk.formats.table.NumberColumn;
import org.jspecify.annotations.Nullable;

/**
 * The columns that are read for one pick of a dated table.
 *
 * @param misspeltVolume why a column that may be the volumes is not read
 * @param download none unless they are closes with more to them than a column of numbers
 */
record SeriesColumns(
        ValueKind kind,
        SeriesLayout.Pick pick,
        DateColumn dates,
        NumberColumn values,
        StatedCurrency currency,
        @Nullable NumberColumn volumes,
        @Nullable Problem misspeltVolume,
        @Nullable Download download) {}
