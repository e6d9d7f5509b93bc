package org.indexwerk.platform.streams;

/** One whole message of a stream. Numbers start at 1 and have no gaps. */
@SuppressWarnings("ArrayRecordComponent") // A payload can be many megabytes: it is neither copied nor compared.
public record Entry(long number, byte[] payload) {}
