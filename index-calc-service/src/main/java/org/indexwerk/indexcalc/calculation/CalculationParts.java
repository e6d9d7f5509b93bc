package org.indexwerk.indexcalc.calculation;

import jakarta.inject.Singleton;
import java.time.Duration;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.indexcalc.records.Records;
import org.indexwerk.indexcalc.shards.Shards;
import org.indexwerk.indexcalc.ticks.TickArchive;
import org.indexwerk.platform.streams.Outbox;
import org.indexwerk.platform.streams.ShardOutbox;

/** What all lanes of a replica work with. */
@Singleton
final class CalculationParts {

    final Records records;
    final TickArchive archive;
    final Shards shards;
    final Outbox results;
    final ShardOutbox levels;
    final Duration cutOff;
    final Duration silenceLimit;

    CalculationParts(
            Records records,
            TickArchive archive,
            Shards shards,
            Outbox results,
            ShardOutbox levels,
            @ConfigProperty(name = "indexwerk.closes.cut-off") Duration cutOff,
            @ConfigProperty(name = "indexwerk.ticks.silence") Duration silenceLimit) {
        this.records = records;
        this.archive = archive;
        this.shards = shards;
        this.results = results;
        this.levels = levels;
        this.cutOff = cutOff;
        this.silenceLimit = silenceLimit;
    }
}
