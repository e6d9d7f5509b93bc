package org.indexwerk.formats.table;

/** The values of one column, in arrays that grow with the table. */
abstract class Column {
    final int index;

    Column(int index) {
        this.index = index;
    }

    abstract int bytesARow();

    abstract void resize(int capacity);

    /** Reads this column's cell of the row into position {@code at}. */
    abstract void read(Row row, int at);
}
