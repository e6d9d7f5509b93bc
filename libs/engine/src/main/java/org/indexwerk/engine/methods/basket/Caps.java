package org.indexwerk.engine.methods.basket;

import static org.indexwerk.engine.InvalidValueException.require;

import org.jspecify.annotations.Nullable;

/**
 * The limits on weights besides {@code maxWeight}.
 *
 * @param groupedBy {@code sector}, {@code country}, {@code currency} or the name of a field; none without a cap on groups
 * @param ucits whether each weight is kept to 10%, and those above 5% to 40% together
 */
public record Caps(@Nullable String groupedBy, double maxGroupWeight, boolean ucits) {
    public static final Caps NONE = new Caps(null, 1, false);

    public Caps {
        require(
                maxGroupWeight > 0 && maxGroupWeight <= 1,
                "basket.maxGroupWeight",
                "A group's cap must be above 0% and at most 100%.");
    }
}
