package org.indexwerk.contracts.clients;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.indexwerk.contracts.Messages;
import org.jspecify.annotations.Nullable;

/**
 * Implements the client interfaces of this package from their Jakarta REST annotations.
 * It needs no framework, so the command line and the services share it.
 */
public final class Clients {
    /** A native executable must be told of each beforehand. */
    public static final List<Class<?>> ALL = List.of(
            MarketDataClient.class,
            CorporateActionsClient.class,
            RebalanceClient.class,
            IndexCalcClient.class,
            PublicationClient.class,
            RecordsClient.class);

    private Clients() {}

    public static <C> C of(Class<C> client, Transport transport) {
        InvocationHandler handler = (proxy, method, arguments) -> method.getDeclaringClass() == Object.class
                ? method.invoke(transport, arguments)
                : call(method, Objects.requireNonNullElse(arguments, new Object[0]), transport);
        return client.cast(Proxy.newProxyInstance(client.getClassLoader(), new Class<?>[] {client}, handler));
    }

    private static @Nullable Object call(Method method, Object[] arguments, Transport transport) {
        byte[] reply = transport.send(RestCalls.of(method, arguments));
        if (method.getReturnType() == void.class) {
            return null;
        }
        if (method.getReturnType() == String.class) {
            return new String(reply, StandardCharsets.UTF_8);
        }
        try {
            // The mapper passes over members that it does not know: during a rollout a service may be a release ahead.
            return Messages.json().readValue(reply, Messages.json().constructType(method.getGenericReturnType()));
        } catch (IOException e) {
            throw transport.unreadable(e);
        }
    }
}
