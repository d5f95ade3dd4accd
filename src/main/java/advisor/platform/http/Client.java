package advisor.platform.http;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.context.ServerRequestContext;
import io.micronaut.http.server.netty.NettyHttpRequest;
import org.jspecify.annotations.Nullable;

/** Whoever sent the request that this thread is working on. */
public final class Client {
    private Client() {}

    /** Ends long work that no one is waiting for any more. */
    public static void checkWaiting() {
        if (hasLeft(ServerRequestContext.currentRequest().orElse(null))) {
            throw new HttpFailure(HttpStatus.REQUEST_TIMEOUT, "The client has left.");
        }
    }

    static boolean hasLeft(@Nullable HttpRequest<?> request) {
        return request instanceof NettyHttpRequest<?> netty
                && !netty.getChannelHandlerContext().channel().isActive();
    }
}
