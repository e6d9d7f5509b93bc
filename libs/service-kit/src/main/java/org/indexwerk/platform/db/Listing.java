package org.indexwerk.platform.db;

import io.quarkus.hibernate.orm.panache.PanacheQuery;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.QueryParam;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.indexwerk.contracts.paging.CountedPage;
import org.indexwerk.platform.problems.Refusal;
import org.jspecify.annotations.Nullable;

/** The paging parameters of a route that lists entities, and the conditions that the route adds to them. */
public class Listing {
    @QueryParam("offset")
    @DefaultValue("0")
    @Min(0)
    @Max(1_000_000_000)
    int offset;

    @QueryParam("limit")
    @DefaultValue("100")
    @Min(1)
    @Max(1000)
    int limit;

    private final List<String> conditions = new ArrayList<>();
    private final List<Object> arguments = new ArrayList<>();

    /** Adds a condition that ends with its operator, such as {@code "exDate >="}, unless there is no value. */
    public Listing where(String condition, @Nullable Object value) {
        if (value != null) {
            arguments.add(value);
            conditions.add(condition + " ?" + arguments.size());
        }
        return this;
    }

    /** Adds a range of dates, either end of which may be open. */
    public Listing between(String field, @Nullable LocalDate from, @Nullable LocalDate to) {
        checkRange(from, to);
        return where(field + " >=", from).where(field + " <=", to);
    }

    /** Refuses a range that is upside down, or far outside any market's history. */
    public static void checkRange(@Nullable LocalDate from, @Nullable LocalDate to) {
        if (Stream.of(from, to).anyMatch(date -> date != null && (date.getYear() < 1800 || date.getYear() > 2200))) {
            throw new Refusal(400, "A date must lie in the years 1800 to 2200.");
        }
        if (from != null && to != null && from.isAfter(to)) {
            throw new Refusal(400, "'from' is after 'to'. Swap them.");
        }
    }

    /** Runs an entity's {@code find} with the conditions. {@code order} must be total, or pages overlap. */
    public <E, T> CountedPage<T> page(
            BiFunction<String, Object[], PanacheQuery<E>> find, String order, Function<E, T> item) {
        String filter = conditions.isEmpty() ? "" : String.join(" and ", conditions) + " ";
        PanacheQuery<E> query = find.apply(filter + "order by " + order, arguments.toArray());
        return new CountedPage<>(
                query.range(offset, offset + limit - 1).list().stream()
                        .map(item)
                        .toList(),
                query.count());
    }

    public <T> CountedPage<T> page(List<T> all) {
        return new CountedPage<>(all.stream().skip(offset).limit(limit).toList(), all.size());
    }
}
