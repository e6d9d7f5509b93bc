package org.indexwerk.platform.streams;

/** One message of the {@code levels} stream. Each shard's numbers start at 1 and have no gaps. */
public record ShardEntry(int shard, Entry entry) {

    /** How many shards there are. A family of indices stays in its shard, so the number is part of the stored format. */
    public static final int SHARDS = 32;

    /** The name under which a receipt confirms a shard's entries. */
    static String streamOf(int shard) {
        return "levels." + shard;
    }
}
