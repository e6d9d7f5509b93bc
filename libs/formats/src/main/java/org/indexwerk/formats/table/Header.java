package org.indexwerk.formats.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Where a table's data starts, and what its columns are called.
 *
 * @param above the rows above the data
 * @param named the one of them that names the columns, if any does
 * @param firstDataLine past the file's end if there is no data
 */
record Header(List<Sample.Line> above, Sample.@Nullable Line named, int firstDataLine, List<Heading> headings) {

    /** The header of a table whose data starts at position {@code start} of the sample's rows. */
    static Header of(List<Sample.Line> lines, int start, Sample.@Nullable Line named, Predicate<Sample.Line> isData) {
        List<Sample.Line> above = lines.subList(0, start);
        List<Sample.Line> data = lines.subList(start, lines.size()).stream()
                .filter(isData)
                .limit(40)
                .toList();
        int width = named == null ? 0 : named.cells.size();
        for (Sample.Line line : data) {
            width = Math.max(width, line.cells.size());
        }
        List<Heading> headings = new ArrayList<>();
        NumberText number = new NumberText();
        for (int column = 0; column < width; column++) {
            List<String> labels = new ArrayList<>();
            for (Sample.Line line : above) {
                if (!line.cell(column).isEmpty()) {
                    labels.add(line.cell(column));
                }
            }
            headings.add(heading(column, named == null ? "" : named.cell(column), labels, data, number));
        }
        int afterHeader = start == 0 ? 0 : lines.get(start - 1).number + 1;
        return new Header(above, named, start < lines.size() ? lines.get(start).number : afterHeader, headings);
    }

    private static Heading heading(
            int column, String name, List<String> labels, List<Sample.Line> data, NumberText number) {
        int dates = 0;
        int numbers = 0;
        int texts = 0;
        String example = "";
        for (Sample.Line line : data) {
            String cell = line.cell(column);
            example = example.isEmpty() ? cell : example;
            if (line.dates.get(column) && !cell.chars().allMatch(Character::isDigit)) {
                dates++;
            } else if (NumberText.isPlain(cell) || number.parse(cell) || Fractions.isOne(cell)) {
                numbers++;
            } else if (!cell.isEmpty() && !NumberText.isNoValue(cell)) {
                texts++;
            }
            if (numbers > 2 && texts + dates == 0) {
                break;
            }
        }
        Heading.Content content = dates > numbers + texts
                ? Heading.Content.DATES
                : texts > 3 * numbers
                        ? Heading.Content.TEXT
                        : numbers > 0 ? Heading.Content.NUMBERS : Heading.Content.NOTHING;
        return new Heading(column, name, labels, content, example);
    }

    /** Whether the cells repeat a row of the header, as in files that were joined. */
    boolean isRepeatedBy(List<String> cells) {
        for (Sample.Line line : above) {
            if (line.cells.equals(cells)) {
                return true;
            }
        }
        return false;
    }
}
