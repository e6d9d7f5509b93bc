package org.indexwerk.system;

import static org.assertj.core.api.SoftAssertions.assertSoftly;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaParameter;
import com.tngtech.archunit.core.domain.properties.HasAnnotations;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.indexwerk.contracts.clients.Clients;
import org.indexwerk.contracts.clients.QueryParams;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No resource implements its client's interface, so the compiler cannot hold the two together. This does. */
class ClientRoutesTest {
    private static final String REST = "jakarta.ws.rs.";

    /** Some routes take their paging parameters in a class that the services share. */
    private static final Path PAGING =
            SharedPlatform.ROOT.resolve("libs/service-kit/target/classes/org/indexwerk/platform/db");

    /** A resource that takes or gives one of these reads or writes the body itself, or passes it on. */
    private static final Set<String> UNTYPED = Set.of("[B", "java.io.InputStream", REST + "core.Response");

    @ParameterizedTest
    @CsvSource({
        "MarketDataClient, market-data-service",
        "CorporateActionsClient, corporate-actions-service",
        "RebalanceClient, rebalance-service",
        "IndexCalcClient, index-calc-service",
        "PublicationClient, publication-service",
        "RecordsClient, libs/service-kit"
    })
    void everyCallHasARouteWithItsParametersAndTypes(String client, String module) throws ClassNotFoundException {
        JavaClass calls =
                new ClassFileImporter().importClass(Class.forName(Clients.class.getPackageName() + "." + client));
        Map<String, JavaMethod> routes = new HashMap<>();
        new ClassFileImporter()
                .importPaths(SharedPlatform.ROOT.resolve(module).resolve("target/classes"), PAGING)
                .forEach(type -> type.getMethods()
                        .forEach(method -> routeOf(method).ifPresent(route -> routes.put(route, method))));

        assertSoftly(each -> {
            each.assertThat(calls.getMethods()).isNotEmpty();
            for (JavaMethod call : calls.getMethods()) {
                // market-data has one route for every kind of file.
                String route = routeOf(call).orElseThrow().replaceFirst("/facts/\\w+$", "/facts/{}");
                each.assertThat(routes.keySet()).contains(route);
                if (routes.containsKey(route)) {
                    compare(each, call, routes.get(route));
                }
            }
        });
    }

    private static void compare(SoftAssertions each, JavaMethod call, JavaMethod resource) {
        List<String> sent = new ArrayList<>(queryOf(call));
        if (call.getName().startsWith("preview")) {
            // A correction and its preview share one query, and a preview needs nobody's approval.
            sent.remove("approval");
        }
        each.assertThat(sent).as("the query of %s", call.getName()).isSubsetOf(queryOf(resource));
        String reply = resource.getReturnType()
                .getName()
                .replaceFirst("^[\\w.]+\\.(?:RestResponse|CompletionStage)<(.*)>$", "$1");
        if (!UNTYPED.contains(reply) && !call.getRawReturnType().isEquivalentTo(void.class)) {
            each.assertThat(call.getReturnType().getName())
                    .as("the reply to %s", call.getName())
                    .isEqualTo(reply);
        }
        Optional<String> taken = bodyOf(resource);
        if (taken.filter(UNTYPED::contains).isEmpty()) {
            each.assertThat(bodyOf(call)).as("the body of %s", call.getName()).isEqualTo(taken);
        }
    }

    private static Optional<String> routeOf(JavaMethod method) {
        String path = "/" + valueOf(method.getOwner(), "Path").orElse("") + "/"
                + valueOf(method, "Path").orElse("");
        return Stream.of("GET", "POST", "PUT", "DELETE")
                .filter(verb -> method.isAnnotatedWith(REST + verb))
                .findFirst()
                .map(verb -> verb + " "
                        + path.replaceAll("\\{[^}]*}", "{}")
                                .replaceAll("/+", "/")
                                .replaceFirst("/$", ""));
    }

    private static List<String> queryOf(JavaMethod method) {
        List<String> names = new ArrayList<>();
        for (JavaParameter parameter : method.getParameters()) {
            valueOf(parameter, "QueryParam").ifPresent(names::add);
            if (parameter.isAnnotatedWith(QueryParams.class)) {
                Stream.of(parameter.getRawType().reflect().getRecordComponents())
                        .forEach(component -> names.add(component.getName()));
            } else if (parameter.isAnnotatedWith(REST + "BeanParam")) {
                parameter.getRawType().getFields().forEach(field -> valueOf(field, "QueryParam")
                        .ifPresent(names::add));
            }
        }
        return names;
    }

    private static Optional<String> bodyOf(JavaMethod method) {
        return method.getParameters().stream()
                .filter(parameter -> !parameter.getRawType().getName().startsWith(REST)
                        && parameter.getAnnotations().stream()
                                .map(annotation -> annotation.getRawType().getName())
                                .noneMatch(name -> name.startsWith(REST) || name.equals(QueryParams.class.getName())))
                .map(parameter -> parameter.getType().getName())
                .findFirst();
    }

    private static Optional<String> valueOf(HasAnnotations<?> element, String annotation) {
        return element.tryGetAnnotationOfType(REST + annotation)
                .flatMap(found -> found.get("value"))
                .map(String::valueOf);
    }
}
