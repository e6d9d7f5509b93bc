package org.indexwerk.engine.definition;

/** Which part of a dividend an index reinvests. */
public enum ReturnType {
    PRICE,
    NET,
    GROSS
}
