package org.indexwerk.platform.outbound;

import io.vertx.core.Future;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.net.SocketAddress;
import java.io.IOException;
import java.net.InetAddress;
import java.util.Iterator;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Opens HTTP requests to addresses that a user has named. It follows no redirect, since that would pass by the guard. */
public final class GuardedHttp {
    private GuardedHttp() {}

    /** Connects to an address that the guard has just passed. The certificate is still checked against the name. */
    public static HttpClientRequest connect(
            HttpClient http, AddressGuard guard, HttpMethod method, WebUrl url, long deadlineNanos)
            throws IOException, InterruptedException, ExecutionException, TimeoutException {
        Iterator<InetAddress> addresses = guard.resolve(url.bareHost()).iterator();
        while (true) {
            RequestOptions options = new RequestOptions()
                    .setMethod(method)
                    .setServer(SocketAddress.inetSocketAddress(
                            url.port(), addresses.next().getHostAddress()))
                    .setHost(url.bareHost())
                    .setPort(url.port())
                    .setSsl(url.secure())
                    .setURI(url.pathAndQuery())
                    .setFollowRedirects(false);
            Future<HttpClientRequest> connecting = http.request(options);
            try {
                return await(connecting.toCompletionStage().toCompletableFuture(), deadlineNanos)
                        .putHeader("host", url.authority())
                        .putHeader("user-agent", "Indexwerk");
            } catch (TimeoutException e) {
                connecting.onSuccess(late -> late.connection().close());
                throw e;
            } catch (ExecutionException e) {
                if (!addresses.hasNext()) {
                    throw e;
                }
            }
        }
    }

    public static <T> T await(CompletableFuture<T> future, long deadlineNanos)
            throws InterruptedException, ExecutionException, TimeoutException {
        return future.get(deadlineNanos - System.nanoTime(), TimeUnit.NANOSECONDS);
    }
}
