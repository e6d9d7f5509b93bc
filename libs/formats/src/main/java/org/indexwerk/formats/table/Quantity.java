package org.indexwerk.formats.table;

/** What a column of numbers holds, which decides the forms that it may take. */
public enum Quantity {
    /** A price, a level or an amount of money. */
    MONEY,
    /** In percent, with or without the sign. It is never in the thousands, so 3.912 is not in doubt. */
    PERCENT,
    /** A volume or a share count, which may be written as 69.17M. */
    COUNT,
    /** A split's new shares for one old, which may be written as 4:1. */
    RATIO,
    /** The value of a field, which may be in percent or abbreviated. */
    FIGURE
}
