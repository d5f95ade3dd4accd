package advisor.platform.db;

import io.micronaut.core.naming.NameUtils;
import io.micronaut.core.reflect.ReflectionUtils;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A record as columns of a table: one for each component, under its name in snake case. */
public final class RecordColumns<R extends Record> {
    /** How a type that JDBC does not know is kept as text. */
    public record Text<T>(Class<T> type, Function<T, String> writer, Function<String, T> reader) {
        String write(Object value) {
            return writer.apply(type.cast(value));
        }
    }

    private record Column(
            String name,
            Method accessor,
            Class<?> type,
            @Nullable Text<?> text) {}

    private final List<Column> columns = new ArrayList<>();
    private final Constructor<R> constructor;

    public RecordColumns(Class<R> type, Text<?>... texts) {
        RecordComponent[] components = type.getRecordComponents();
        for (RecordComponent component : components) {
            Class<?> held = ReflectionUtils.getWrapperType(component.getType());
            Text<?> text = Stream.of(texts)
                    .filter(known -> known.type() == held)
                    .findFirst()
                    .orElse(null);
            columns.add(new Column(
                    NameUtils.underscoreSeparate(component.getName(), true), component.getAccessor(), held, text));
        }
        constructor = ReflectionUtils.findConstructor(
                        type,
                        Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new))
                .orElseThrow();
    }

    public List<String> names() {
        return columns.stream().map(Column::name).toList();
    }

    public @Nullable Object[] values(R record) {
        @Nullable Object[] values = new Object[columns.size()];
        for (int i = 0; i < values.length; i++) {
            Column column = columns.get(i);
            Object value = ReflectionUtils.invokeMethod(record, column.accessor());
            values[i] = value == null || column.text() == null
                    ? value
                    : column.text().write(value);
        }
        return values;
    }

    public R read(ResultSet row) throws SQLException {
        @Nullable Object[] values = new Object[columns.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = read(row, columns.get(i));
        }
        try {
            return constructor.newInstance(values);
        } catch (ReflectiveOperationException unfit) {
            throw new IllegalStateException(unfit);
        }
    }

    private static @Nullable Object read(ResultSet row, Column column) throws SQLException {
        if (column.text() == null && !column.type().isEnum()) {
            return row.getObject(column.name(), column.type());
        }
        String text = row.getString(column.name());
        if (text == null || column.text() != null) {
            return text == null
                    ? null
                    : Objects.requireNonNull(column.text()).reader().apply(text);
        }
        for (Object constant : column.type().getEnumConstants()) {
            if (((Enum<?>) constant).name().equals(text)) {
                return constant;
            }
        }
        throw new IllegalStateException("The column " + column.name() + " holds an unknown name");
    }
}
