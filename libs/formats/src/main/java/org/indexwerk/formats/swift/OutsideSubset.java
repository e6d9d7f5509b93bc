package org.indexwerk.formats.swift;

/** A message can be read, but only a person can say what it means for an index. */
final class OutsideSubset extends RuntimeException {
    OutsideSubset(String why) {
        super(why, null, false, false);
    }
}
