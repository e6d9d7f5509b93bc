package org.indexwerk.engine.definition;

/** Whether a period starts from the published level or from the exact one. */
public enum Carry {
    ROUNDED,
    UNROUNDED
}
