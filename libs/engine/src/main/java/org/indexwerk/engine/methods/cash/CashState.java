package org.indexwerk.engine.methods.cash;

import org.indexwerk.engine.methodology.MethodState;

/** A cash index after a close. */
public record CashState(double level) implements MethodState {
    @Override
    public CashState scaled(double by) {
        return new CashState(level * by);
    }
}
