package org.indexwerk.engine.parts;

import org.indexwerk.engine.methodology.MethodState;

/** An overlay after a close: its carried level, and its underlying's price then. */
public record OverlayState(double level, double price) implements MethodState {
    @Override
    public OverlayState scaled(double by) {
        return new OverlayState(level * by, price);
    }
}
