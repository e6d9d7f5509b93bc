package org.indexwerk.formats.factsheet;

/** A line of a description list. */
public record Fact(String term, String text) {}
