package org.indexwerk.formats.series;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.indexwerk.formats.Place;
import org.indexwerk.formats.Problem;
import org.indexwerk.formats.contents.Contents;
import org.indexwerk.formats.contents.RowsByDate;
import org.indexwerk.formats.downloads.Download;
import org.indexwerk.formats.downloads.DownloadedPayments;
import org.indexwerk.formats.downloads.PriceRows;
import org.indexwerk.formats.layouts.ValueKind;
import org.indexwerk.formats.names.Pairs;
import org.indexwerk.formats.table.DateColumn;
import org.indexwerk.formats.table.NumberColumn;
import org.jspecify.annotations.Nullable;

/** Checks the values in one column of a table, series by series, and adds the sound ones to the book. */
final class SeriesIntake {
    private final String file;
    private final ValueKind kind;
    private final SeriesColumns columns;
    private final long @Nullable [] instants;
    private final Contents contents;
    private final SeriesFiles files;

    /** The unreadable cells by row, until they are reported under the series that the row belongs to. */
    private final Map<Integer, List<CellFault>> cellFaults = new TreeMap<>();

    private final Map<ValueKind, NumberColumn.Fault> columnFaults = new EnumMap<>(ValueKind.class);

    private record CellFault(ValueKind of, NumberColumn.Fault fault) {}

    /** {@code instants} are the times of ticks, by row. */
    SeriesIntake(String file, ValueKind kind, SeriesColumns columns, long @Nullable [] instants, SeriesFiles files) {
        this.file = file;
        this.kind = kind;
        this.columns = columns;
        this.instants = instants;
        this.contents = files.contents;
        this.files = files;
        keepFaults(kind, columns.values());
        if (columns.volumes() != null) {
            keepFaults(ValueKind.VOLUME, columns.volumes());
        }
        if (columns.download() != null) {
            columns.download().columns().forEach(column -> keepFaults(kind, column));
        }
    }

    private void keepFaults(ValueKind of, NumberColumn column) {
        for (NumberColumn.Fault fault : column.faults()) {
            if (fault.row() == NumberColumn.Fault.WHOLE_COLUMN) {
                columnFaults.putIfAbsent(of, fault);
            } else {
                cellFaults
                        .computeIfAbsent(fault.row(), row -> new ArrayList<>(1))
                        .add(new CellFault(of, fault));
            }
        }
    }

    /** Without {@code dated}, the days of the rows are in doubt, so that only their faults are reported. */
    void take(String id, RowsByDate rows, boolean dated) {
        reportCells(id, rows);
        if (isSpoilt(kind, id) || !dated) {
            return;
        }
        Download download = columns.download();
        double[] values = kind != ValueKind.TICK && download == null
                ? rows.take(columns.values())
                : rows.valuesOf(columns.values());
        double[] volumes = volumesOf(id, rows);
        check(kind, id, rows, values, volumes);
        if (download != null) {
            takeDownload(new PriceRows(id, download, rows, values, volumes, contents));
        } else if (isInItsCurrency(id, rows, values, (position, factor) -> {})) {
            if (kind == ValueKind.TICK) {
                contents.ticks.add(id, file, rows, Objects.requireNonNull(instants), values);
            } else {
                files.store(kind).add(id, file, rows, values);
            }
        }
    }

    private void takeDownload(PriceRows prices) {
        DownloadedPayments payments = new DownloadedPayments(prices, contents);
        StatedCurrency.Scaling alike = (position, factor) -> {
            if (!payments.namesCurrency(position)) {
                PriceRows.scale(prices.dividends, position, factor);
                PriceRows.scale(prices.gains, position, factor);
            }
        };
        if (isInItsCurrency(prices.id, prices.rows, prices.closes, alike)) {
            files.downloads.add(prices, payments);
        }
    }

    private boolean isInItsCurrency(String id, RowsByDate rows, double[] values, StatedCurrency.Scaling scaling) {
        boolean prices = kind == ValueKind.CLOSE || (kind == ValueKind.TICK && Pairs.of(id) == null);
        Problem problem = prices ? columns.currency().convert(id, file, rows, values, contents, scaling) : null;
        if (problem != null) {
            fault(kind, id, DateColumn.NONE, problem.line(), problem::message);
        }
        return problem == null;
    }

    private double @Nullable [] volumesOf(String id, RowsByDate rows) {
        Problem misspelt = columns.misspeltVolume();
        if (misspelt != null) {
            fault(ValueKind.VOLUME, id, DateColumn.NONE, misspelt.line(), misspelt::message);
        }
        if (columns.volumes() == null || isSpoilt(ValueKind.VOLUME, id)) {
            return null;
        }
        double[] volumes = rows.valuesOf(columns.volumes());
        check(ValueKind.VOLUME, id, rows, volumes, null);
        return volumes;
    }

    /** Reports the values that cannot be, and blanks them. */
    private void check(ValueKind of, String id, RowsByDate rows, double[] values, double @Nullable [] volumes) {
        double least = of.least();
        double most = of.most();
        for (int i = 0; i < rows.days.length; i++) {
            if (values[i] < least
                    || values[i] > most
                    || (rows.days[i] == DateColumn.NONE && !Double.isNaN(values[i]))) {
                values[i] = judged(of, id, rows, i, values[i], volumes);
            }
        }
    }

    private double judged(ValueKind of, String id, RowsByDate rows, int i, double value, double @Nullable [] volumes) {
        if (rows.days[i] == DateColumn.NONE) {
            fault(of, id, rows.days[i], rows.lines[i], () -> "The " + of.noun + " of " + id + " has no date. Add it.");
            return Double.NaN;
        }
        boolean future = (of == ValueKind.CLOSE || of == ValueKind.TICK)
                && (contents.ids.isFuture(id) || contents.demand().isContract(id));
        // A future can settle at zero, so for it only a volume of 0 tells that there is no price.
        boolean noTrade = value == 0 && volumes != null && (volumes[i] == 0 || (Double.isNaN(volumes[i]) && !future));
        if (noTrade) {
            return Double.NaN;
        }
        if (!future) {
            fault(of, id, rows.days[i], rows.lines[i], () -> of.outOfBounds(id, value));
        }
        return future ? value : Double.NaN;
    }

    private boolean isSpoilt(ValueKind of, String id) {
        NumberColumn.Fault fault = columnFaults.get(of);
        if (fault != null) {
            fault(of, id, DateColumn.NONE, fault.line(), fault::message);
        }
        return fault != null;
    }

    private void reportCells(String id, RowsByDate rows) {
        for (int i = 0; i < rows.rows.length && !cellFaults.isEmpty(); i++) {
            for (CellFault cell : Objects.requireNonNullElse(cellFaults.remove(rows.rows[i]), List.<CellFault>of())) {
                fault(cell.of(), id, rows.days[i], cell.fault().line(), cell.fault()::message);
            }
        }
    }

    /** Reports the unreadable cells of the rows that name no series. */
    void reportOtherFaults() {
        cellFaults.values().stream()
                .flatMap(List::stream)
                .forEach(cell -> contents.report.error(
                        new Place(file, cell.fault().line()), cell.fault().message()));
    }

    private void fault(ValueKind of, String id, int day, int line, Supplier<String> message) {
        LocalDate date = day == DateColumn.NONE ? null : LocalDate.ofEpochDay(day);
        contents.faults.add(of, id, date, new Place(file, line), message);
    }
}
