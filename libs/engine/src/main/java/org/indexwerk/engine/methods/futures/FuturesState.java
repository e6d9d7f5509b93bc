package org.indexwerk.engine.methods.futures;

import java.util.List;
import org.indexwerk.engine.methodology.MethodState;

/**
 * A rolling futures index after a close.
 *
 * @param rolls one for each root; none at a constant maturity, whose quantities follow from the date
 */
public record FuturesState(double level, List<RootRoll> rolls) implements MethodState {
    @Override
    public FuturesState scaled(double by) {
        return new FuturesState(level * by, rolls);
    }
}
