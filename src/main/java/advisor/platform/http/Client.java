package advisor.platform.http;

import io.micronaut.http.HttpStatus;
import io.micronaut.http.context.ServerRequestContext;
import io.micronaut.http.server.netty.NettyHttpRequest;

/** Whoever sent the request that this thread is working on. */
public final class Client {
    private Client() {}

    /** Ends long work that no one is waiting for any more. */
    public static void checkWaiting() {
        if (ServerRequestContext.currentRequest().orElse(null) instanceof NettyHttpRequest<?> request
                && !request.getChannelHandlerContext().channel().isActive()) {
            throw new HttpFailure(HttpStatus.REQUEST_TIMEOUT, "The client has left.");
        }
    }
}
