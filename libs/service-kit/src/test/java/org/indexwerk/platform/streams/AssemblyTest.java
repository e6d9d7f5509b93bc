package org.indexwerk.platform.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AssemblyTest {
    private final List<byte[]> stored = new ArrayList<>();
    private final Assembly.Store store = new Assembly.Store() {
        @Override
        public long newest() {
            return stored.size();
        }

        @Override
        public long store(Entry entry) {
            if (entry.number() == stored.size() + 1) {
                stored.add(entry.payload());
            }
            return stored.size();
        }
    };

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void twoReplicasStoreEachEntryOnceThroughLossesAndRepeats(int seed) {
        Random random = new Random(seed);
        List<Frame> frames = new ArrayList<>();
        List<byte[]> expected = new ArrayList<>();
        for (int number = 1; number <= 60; number++) {
            byte[] payload = new byte[1 + random.nextInt(4)];
            random.nextBytes(payload);
            expected.add(payload);
            for (int part = 1; part <= payload.length; part++) {
                frames.add(new Frame(number, part, payload.length, new byte[] {payload[part - 1]}));
            }
        }
        List<Assembly> replicas = List.of(new Assembly(store), new Assembly(store));

        for (int round = 0; round < 1000 && !replicas.get(0).accept(Frame.heartbeat(60)); round++) {
            for (Frame frame : frames.subList(random.nextInt(1 + stored.size()), frames.size())) {
                for (Assembly replica : replicas) {
                    for (int copies = (random.nextInt(10) + 4) / 5; copies > 0; copies--) {
                        replica.accept(frame);
                    }
                }
            }
        }
        assertThat(stored).containsExactlyElementsOf(expected);
    }

    @Test
    void anEntryThatTheDatabaseLostIsAGapAgain() {
        Assembly assembly = new Assembly(store);
        assembly.accept(new Frame(1, 1, 1, new byte[] {1}));
        stored.clear();

        assertThat(assembly.accept(new Frame(2, 1, 1, new byte[] {2}))).isFalse();
        assertThat(assembly.stored()).isZero();
    }

    @Test
    void aFrameWhoseBytesChangedIsUnreadable() {
        Frame frame = Frame.of(new Entry(7, new byte[] {1, 2}), 1);

        assertThat(Frame.read(frame.headers(), new byte[] {1, 2}).number()).isEqualTo(7);
        assertThatThrownBy(() -> Frame.read(frame.headers(), new byte[] {1, 3})).hasMessageContaining("crc32");
    }
}
