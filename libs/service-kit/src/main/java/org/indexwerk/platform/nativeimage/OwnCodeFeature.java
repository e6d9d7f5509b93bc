package org.indexwerk.platform.nativeimage;

import java.time.DayOfWeek;
import java.time.Month;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.graalvm.nativeimage.hosted.Feature;
import org.graalvm.nativeimage.hosted.RuntimeProxyCreation;
import org.graalvm.nativeimage.hosted.RuntimeReflection;
import org.graalvm.nativeimage.hosted.RuntimeResourceAccess;
import org.indexwerk.contracts.clients.Clients;

/**
 * Opens all of Indexwerk's own classes to reflection in a native executable, and includes all its resources. A type that
 * was left out would fail only at run time, or be written as an empty JSON object, so none is chosen by hand.
 */
public final class OwnCodeFeature implements Feature {
    private static final List<Class<?>> COLLECTIONS = List.of(
            ArrayList.class,
            HashMap.class,
            HashSet.class,
            LinkedHashMap.class,
            LinkedHashSet.class,
            TreeMap.class,
            TreeSet.class);

    @Override
    public String getDescription() {
        return "Registers Indexwerk's classes and resources";
    }

    @Override
    public void beforeAnalysis(BeforeAnalysisAccess access) {
        OwnCode own = OwnCode.on(access.getApplicationClassPath());
        for (String name : own.classes()) {
            // A substitution is merged into its target, and is no class of the executable.
            if (!name.startsWith(WithoutAwsCrt.class.getName())) {
                open(Objects.requireNonNull(access.findClassByName(name), name));
            }
        }
        for (String resource : own.resources()) {
            RuntimeResourceAccess.addResource(OwnCodeFeature.class.getModule(), resource);
        }
        Clients.ALL.forEach(RuntimeProxyCreation::register);
        // What Jackson makes by reflection for the components of those classes.
        open(DayOfWeek.class);
        open(Month.class);
        for (Class<?> collection : COLLECTIONS) {
            RuntimeReflection.register(collection);
            RuntimeReflection.registerForReflectiveInstantiation(collection);
        }
    }

    private static void open(Class<?> type) {
        RuntimeReflection.register(type, type.arrayType());
        RuntimeReflection.registerAllDeclaredConstructors(type);
        RuntimeReflection.registerAllDeclaredMethods(type);
        RuntimeReflection.registerAllDeclaredFields(type);
        RuntimeReflection.register(type.getDeclaredConstructors());
        RuntimeReflection.register(type.getDeclaredMethods());
        RuntimeReflection.register(type.getDeclaredFields());
        if (type.isRecord()) {
            RuntimeReflection.registerAllRecordComponents(type);
        }
        if (type.isSealed()) {
            RuntimeReflection.registerAllPermittedSubclasses(type);
        }
    }
}
