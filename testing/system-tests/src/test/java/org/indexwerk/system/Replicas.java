package org.indexwerk.system;

import java.util.List;
import java.util.stream.IntStream;
import org.indexwerk.testing.RunningPlatform;

/** The replicas of index-calc and publication that {@code up} runs. */
record Replicas(int calculating, int publishing) {

    String[] upOptions() {
        return new String[] {"--calc-replicas", "" + calculating, "--publication-replicas", "" + publishing};
    }

    List<String> ofIndexCalc() {
        return names("index-calc", calculating);
    }

    List<String> ofPublication() {
        return names("publication", publishing);
    }

    void awaitAllSharing(RunningPlatform platform) {
        RunningPlatform.await("each replica has its part of the shards", () -> Databases.query(
                        platform,
                        "index_calc",
                        "SELECT owner FROM shard GROUP BY owner HAVING count(*) >= " + 32 / calculating)
                .containsAll(ofIndexCalc()));
    }

    /** Each shard's owner and epoch, in the order of the shards; none while the database does not answer. */
    static List<String> claims(RunningPlatform platform) {
        return Databases.query(platform, "index_calc", "SELECT concat(owner, ' ', epoch) FROM shard ORDER BY number");
    }

    static boolean isWithoutShards(RunningPlatform platform, String replica) {
        List<String> claims = claims(platform);
        return !claims.isEmpty() && claims.stream().noneMatch(claim -> claim.startsWith(replica + " "));
    }

    private static List<String> names(String service, int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(n -> n == 1 ? service : service + "-" + n)
                .toList();
    }
}
