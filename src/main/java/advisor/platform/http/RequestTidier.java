package advisor.platform.http;

import io.micronaut.context.event.BeanCreatedEvent;
import io.micronaut.context.event.BeanCreatedEventListener;
import io.micronaut.http.MediaType;
import io.micronaut.http.netty.channel.ChannelPipelineCustomizer;
import io.micronaut.http.server.netty.NettyServerCustomizer;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpRequest;
import jakarta.inject.Singleton;
import java.util.regex.Pattern;

/** Puts each API request into the one form that Micronaut's router and body reader take as it was meant. */
@Singleton
final class RequestTidier implements BeanCreatedEventListener<NettyServerCustomizer.Registry> {
    /** The router stops an id at characters such as {@code ;} and {@code (}, and reads {@code +} as a space. */
    private static final Pattern MISREAD_IN_PATH = Pattern.compile("%(?!\\p{XDigit}{2})|[^\\w%/.~-]");

    /** A browser resolves the ids . and .. however they are encoded. Its pages add a DEL, which no id can hold. */
    private static final Pattern MARKED_DOTS = Pattern.compile("(?i)(?<=/)(\\.\\.?)%7F(?=/|$)");

    private static final Pattern MISREAD_IN_QUERY = Pattern.compile("%(?!\\p{XDigit}{2})|[^\\w%/.~?&=+-]");

    @Override
    public NettyServerCustomizer.Registry onCreated(BeanCreatedEvent<NettyServerCustomizer.Registry> event) {
        event.getBean().register(new NettyServerCustomizer() {
            @Override
            public NettyServerCustomizer specializeForChannel(Channel channel, ChannelRole role) {
                return role == ChannelRole.CONNECTION ? new Handler(channel) : this;
            }
        });
        return event.getBean();
    }

    private static void tidy(HttpRequest request) {
        String uri = request.uri();
        if (!uri.startsWith("/v1/")) {
            return;
        }
        int query = uri.contains("?") ? uri.indexOf('?') : uri.length();
        String path = MARKED_DOTS
                .matcher(uri.substring(0, query))
                .replaceAll(dots -> "%2E".repeat(dots.group(1).length()));
        request.setUri(escape(path, MISREAD_IN_PATH) + escape(uri.substring(query), MISREAD_IN_QUERY));
        // Every body is JSON, whatever its label: curl calls it a form unless told otherwise.
        request.headers().set(HttpHeaderNames.CONTENT_TYPE, MediaType.APPLICATION_JSON);
    }

    /** Netty gives each byte of the request line as one character. */
    private static String escape(String raw, Pattern misread) {
        return misread.matcher(raw)
                .replaceAll(match -> "%%%02X".formatted(match.group().charAt(0) & 0xFF));
    }

    private static final class Handler extends ChannelInboundHandlerAdapter implements NettyServerCustomizer {
        private final Channel channel;

        Handler(Channel channel) {
            this.channel = channel;
        }

        @Override
        public void onStreamPipelineBuilt() {
            channel.pipeline().addBefore(ChannelPipelineCustomizer.HANDLER_MICRONAUT_INBOUND, "request-tidier", this);
        }

        @Override
        public void channelRead(ChannelHandlerContext context, Object message) {
            if (message instanceof HttpRequest request) {
                tidy(request);
            }
            context.fireChannelRead(message);
        }
    }
}
