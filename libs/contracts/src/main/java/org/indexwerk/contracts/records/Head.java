package org.indexwerk.contracts.records;

/** A link of the chain. Kept outside the database, it is an anchor: it vouches for every link up to it. */
public record Head(long number, String hash) {
    @Override
    public String toString() {
        return number + ":" + hash;
    }
}
