package org.indexwerk.platform.problems;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.ForbiddenException;
import io.quarkus.security.UnauthorizedException;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.sql.SQLException;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.indexwerk.engine.InvalidValueException;
import org.indexwerk.platform.db.DatabaseException;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Makes every error of a REST resource a {@link Refusal}. None shows a stack trace or the name of a class. */
public class ProblemReplies {
    private static final Logger LOG = Logger.getLogger(ProblemReplies.class);

    /** SQL states of a lost connection, of a refused login, of exhausted resources and of a server that is going down. */
    private static final List<String> OUTAGE_STATES = List.of("08", "28", "53", "55P03", "57");

    @ServerExceptionMapper
    public Response refused(Refusal refusal) {
        return refusal.toResponse();
    }

    @ServerExceptionMapper({UnauthorizedException.class, AuthenticationFailedException.class})
    public Response unauthenticated() {
        return Refusal.unauthenticated().toResponse();
    }

    @ServerExceptionMapper(ForbiddenException.class)
    public Response forbidden() {
        return new Refusal(403, "The token's role may not do this. /q/openapi names the roles of each route.")
                .toResponse();
    }

    @ServerExceptionMapper
    public Response invalid(ConstraintViolationException invalid) {
        List<String> problems = invalid.getConstraintViolations().stream()
                .map(ProblemReplies::describe)
                .sorted()
                .toList();
        return new Refusal(400, String.join("; ", problems) + ".").toResponse();
    }

    @ServerExceptionMapper
    public Response invalidValue(InvalidValueException invalid) {
        return new Refusal(400, String.valueOf(invalid.getMessage())).toResponse();
    }

    @ServerExceptionMapper
    public Response mismatched(MismatchedInputException unreadable) {
        return unreadable(unreadable).toResponse();
    }

    @ServerExceptionMapper
    public Response web(WebApplicationException failure) {
        Throwable cause = failure.getCause();
        int status = failure.getResponse().getStatus();
        if (status < 400) {
            return failure.getResponse();
        }
        if (cause instanceof Refusal refusal) {
            return refusal.toResponse();
        }
        if (cause instanceof JsonProcessingException json) {
            return unreadable(json).toResponse();
        }
        if (cause instanceof DateTimeParseException date) {
            return new Refusal(
                            400,
                            "'" + date.getParsedString()
                                    + "' is no date or time. Write it like 2024-03-28 or 2024-03-28T16:30:00Z.")
                    .toResponse();
        }
        // Jakarta REST answers 404 to a parameter that it cannot convert.
        if (status == 404 && cause != null) {
            return new Refusal(400, "A parameter has the wrong form. /q/openapi describes each one.").toResponse();
        }
        return new Refusal(status, detail(status)).toResponse();
    }

    @ServerExceptionMapper
    public Response unexpected(Throwable failure) {
        return refusalFor(failure).toResponse();
    }

    /** Logs a failure, and gives what a caller may be told of it. */
    public static Refusal refusalFor(Throwable failure) {
        for (Throwable cause : DatabaseException.causesOf(failure)) {
            if (cause instanceof SQLException sql && isOutage(sql)) {
                LOG.warnf("A request failed because the database is not available: %s", sql.getMessage());
                return new Refusal(503, "The database is not available. Send the request again later.")
                        .withHeader("Retry-After", "1");
            }
            // PostgreSQL's text cannot hold it, and any parameter can bring one.
            if (cause instanceof SQLException sql && "22021".equals(sql.getSQLState())) {
                return new Refusal(400, "A text holds a NUL character. Remove it.");
            }
        }
        String reference = UUID.randomUUID().toString();
        LOG.errorf(failure, "A request failed. Reference: %s", reference);
        return new Refusal(500, "The service failed. Its log has the cause, under the reference " + reference + ".");
    }

    private static boolean isOutage(SQLException failure) {
        // The pool's own failures, such as having no connection to give, carry no state.
        String state = failure.getSQLState();
        return state == null || OUTAGE_STATES.stream().anyMatch(state::startsWith);
    }

    private static String detail(int status) {
        return switch (status) {
            case 404 -> "There is nothing at this address. /q/openapi lists the routes.";
            case 405 -> "This route does not take that method. /q/openapi lists the routes.";
            case 406 -> "This route has no reply of a type in the Accept header.";
            case 413 -> "The request is too large. Send it in smaller parts.";
            case 415 -> "This route does not take that Content-Type. /q/openapi lists those that it does.";
            default -> "The request cannot be served as it is. /q/openapi describes the routes.";
        };
    }

    private static String describe(ConstraintViolation<?> violation) {
        String path = violation.getPropertyPath().toString();
        return path.substring(path.lastIndexOf('.') + 1) + " " + violation.getMessage();
    }

    private static Refusal unreadable(JsonProcessingException failure) {
        JsonLocation at = failure.getLocation();
        String place = at == null ? "The body" : "Line " + at.getLineNr() + ", column " + at.getColumnNr();
        if (!(failure instanceof JsonMappingException mapping)
                || mapping.getCause() instanceof JsonProcessingException) {
            return new Refusal(400, place + ": this is not valid JSON.");
        }
        String path = mapping.getPath().stream()
                .map(step -> step.getFieldName() == null ? "[" + step.getIndex() + "]" : "." + step.getFieldName())
                .collect(Collectors.joining("", "$", ""));
        if (mapping instanceof UnrecognizedPropertyException unknown) {
            return new Refusal(400, place + ": " + path + " is none of " + unknown.getKnownPropertyIds() + ".");
        }
        if (mapping.getCause() instanceof InvalidValueException || mapping.getCause() instanceof Refusal) {
            return new Refusal(
                    400, place + ", " + path + ": " + mapping.getCause().getMessage());
        }
        return new Refusal(400, place + ": " + path + " is missing or has the wrong form. /q/openapi describes it.");
    }
}
