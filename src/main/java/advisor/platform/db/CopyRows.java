package advisor.platform.db;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufInputStream;
import io.netty.buffer.Unpooled;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.postgresql.util.ByteConverter;

/** Rows in COPY's binary format. The server converts nothing, so an {@code int} column needs an Integer, and a {@code bigint} a Long. */
public final class CopyRows {
    /** The format's signature, no flags and no extension. */
    private static final byte[] HEADER = "PGCOPY\n\377\r\n\0\0\0\0\0\0\0\0\0".getBytes(StandardCharsets.ISO_8859_1);

    private static final int NULL = -1;
    private static final int END = -1;
    private static final LocalDate FIRST_DAY = LocalDate.of(2000, 1, 1);
    private static final Instant FIRST_MOMENT = FIRST_DAY.atStartOfDay().toInstant(ZoneOffset.UTC);

    private final ByteBuf bytes = Unpooled.buffer().writeBytes(HEADER);

    /** Adds one row, whose values come in any number of parts. */
    public void add(@Nullable Object[]... parts) {
        int count = 0;
        for (@Nullable Object[] part : parts) {
            count += part.length;
        }
        bytes.writeShort(count);
        for (@Nullable Object[] part : parts) {
            for (Object value : part) {
                int start = bytes.writeInt(NULL).writerIndex();
                if (value != null) {
                    write(value);
                    bytes.setInt(start - Integer.BYTES, bytes.writerIndex() - start);
                }
            }
        }
    }

    /** A part of a row. */
    public static @Nullable Object[] values(@Nullable Object... values) {
        return values;
    }

    boolean isEmpty() {
        return bytes.writerIndex() == HEADER.length;
    }

    /** No row may be added after this. */
    InputStream stream() {
        return new ByteBufInputStream(bytes.writeShort(END));
    }

    private void write(Object value) {
        if (value instanceof String text) {
            bytes.writeBytes(text.getBytes(StandardCharsets.UTF_8));
        } else if (value instanceof Integer number) {
            bytes.writeInt(number);
        } else if (value instanceof Long number) {
            bytes.writeLong(number);
        } else if (value instanceof Boolean truth) {
            bytes.writeBoolean(truth);
        } else if (value instanceof BigDecimal number) {
            bytes.writeBytes(ByteConverter.numeric(number));
        } else if (value instanceof UUID id) {
            bytes.writeLong(id.getMostSignificantBits()).writeLong(id.getLeastSignificantBits());
        } else if (value instanceof Instant moment) {
            bytes.writeLong(ChronoUnit.MICROS.between(FIRST_MOMENT, moment));
        } else if (value instanceof LocalDate day) {
            bytes.writeInt((int) ChronoUnit.DAYS.between(FIRST_DAY, day));
        } else {
            write(((Enum<?>) value).name());
        }
    }
}
