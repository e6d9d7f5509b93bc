package org.indexwerk.engine.definition;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.indexwerk.engine.InvalidValueException;

/**
 * The rules by which levels follow from facts. It declares what the platform must know about them. What a correction
 * restates, what a day waits for and which indices feed each other all follow from these declarations.
 */
public interface Methodology {
    /** The setting under which a definition holds these rules, such as {@code factor}. */
    String key();

    /** All that a calculation by these rules may read. */
    Inputs inputs();

    TickUse tickUse();

    /** When its members are set anew, if ever. */
    Optional<ReviewRule> reviews();

    /** Whether what it holds may be shown only to those who are licensed for the holdings. */
    boolean hasConfidentialMembers();

    /** The same rules on another underlying, if they have one. */
    default Optional<Methodology> onUnderlying(String id) {
        return Optional.empty();
    }

    /** The setting with which it may follow an underlying in another currency, if it has one. */
    default Optional<String> quantoSetting() {
        return Optional.empty();
    }

    /** Whether its return depends on how high it stands. Its history then cannot be scaled, as a backtest or a rescaling would. */
    default boolean dependsOnItsLevel() {
        return false;
    }

    /** What no amendment may change, by the words for it. */
    default Map<String, Object> fixedTraits() {
        return Map.of();
    }

    /** Whether its holdings are also given as shares and a divisor. */
    default boolean hasDivisor() {
        return false;
    }

    /** The same rules with another return type, if an index by them can have variants. */
    default Optional<Methodology> withReturns(ReturnType returns) {
        return Optional.empty();
    }

    /** What the selections of that index depend on. Indices for which this is equal can share one. */
    default Object selectionRules(IndexDefinition index) {
        return index;
    }

    /** Why the committee cannot give a member that weight, if it cannot. */
    default Optional<String> faultOfWeight(String member, double weight) {
        return Optional.empty();
    }

    /**
     * The settings that would do something else than their writer can mean. They are refused when a definition is
     * checked or calculated, and not when it is read, so that one which an earlier release has stored still opens.
     */
    default List<InvalidValueException> contradictions() {
        return List.of();
    }
}
