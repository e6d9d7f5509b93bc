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

    ChoreGuard(Chores chores) {
        this.chores = chores;
    }

    @AroundInvoke
    @Nullable
    Object guard(InvocationContext call) throws Exception {
        chores.run(call::proceed);
        return null;
    }
}
