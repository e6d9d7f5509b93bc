package org.indexwerk.simulation;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.quarkus.arc.All;
import io.quarkus.runtime.StartupEvent;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Wires one replica's beans by their constructors. Quarkus has one container a JVM, and takes seconds to start it again. */
public final class Beans {

    private final Config config;
    private final Map<Class<?>, Object> made = new HashMap<>();

    Beans(Config config) {
        this.config = config;
        put(Config.class, config);
        put(Clock.class, Clock.systemUTC());
        put(MeterRegistry.class, new SimpleMeterRegistry());
        put(StartupEvent.class, new StartupEvent());
    }

    public <T> void put(Class<T> type, T bean) {
        made.put(type, bean);
    }

    public <T> T get(Class<T> type) {
        if (!made.containsKey(type)) {
            Constructor<?> constructor = type.getDeclaredConstructors()[0];
            made.put(type, invoke(constructor, () -> constructor.newInstance(argumentsOf(constructor))));
        }
        return type.cast(made.get(type));
    }

    /** Tells each that the service has started. */
    public void start(Class<?>... types) {
        for (Class<?> type : types) {
            Method observer = Stream.of(type.getDeclaredMethods())
                    .filter(method -> List.of(method.getParameterTypes()).contains(StartupEvent.class))
                    .findFirst()
                    .orElseThrow();
            invoke(observer, () -> observer.invoke(get(type), argumentsOf(observer)));
        }
    }

    private Object[] argumentsOf(Executable code) {
        return Stream.of(code.getParameters()).map(this::valueOf).toArray();
    }

    private Object valueOf(Parameter parameter) {
        ConfigProperty setting = parameter.getAnnotation(ConfigProperty.class);
        if (setting == null) {
            return parameter.isAnnotationPresent(All.class) ? List.of() : get(parameter.getType());
        }
        return parameter.getParameterizedType() instanceof ParameterizedType optional
                ? config.getOptionalValue(setting.name(), (Class<?>) optional.getActualTypeArguments()[0])
                : config.getValue(setting.name(), parameter.getType());
    }

    private static Object invoke(Executable code, Callable<Object> call) {
        code.setAccessible(true);
        try {
            return call.call();
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException(code.toString(), e.getCause());
        } catch (Exception e) {
            throw new IllegalStateException(code.toString(), e);
        }
    }
}
