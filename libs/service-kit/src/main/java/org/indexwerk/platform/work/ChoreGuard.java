package org.indexwerk.platform.work;

import jakarta.annotation.Priority;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Chore} through {@link Chores}, outside any transaction that it opens. */
@Chore
@Interceptor
@Priority(Interceptor.Priority.PLATFORM_BEFORE)
class ChoreGuard {
    private final Chores chores;
    private final Pulses pulses;

    ChoreGuard(Chores chores, Pulses pulses) {
        this.pulses = pulses;
        this.chores = chores;
    }

    @AroundInvoke
    @Nullable
    Object guard(InvocationContext call) throws Exception {
        Pulses.Watched watched =
                pulses.watch(call.getMethod().getDeclaringClass().getSimpleName() + "."
                        + call.getMethod().getName());
        try (watched) {
            chores.run(call::proceed);
        }
        return null;
    }
}
