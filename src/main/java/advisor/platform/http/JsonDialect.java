package advisor.platform.http;

import advisor.json.Json;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.micronaut.context.annotation.Factory;
import io.micronaut.context.annotation.Primary;
import io.micronaut.context.annotation.Replaces;
import io.micronaut.jackson.ObjectMapperFactory;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

/** Makes HTTP write the same JSON as Kafka. */
@Factory
final class JsonDialect {
    @Singleton
    @Primary
    @Named("json")
    @Replaces(bean = ObjectMapper.class, factory = ObjectMapperFactory.class)
    ObjectMapper mapper() {
        return Json.MAPPER;
    }
}
