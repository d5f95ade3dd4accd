package advisor.platform.http;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.platform.db.Disk;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import java.sql.SQLException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailuresTest {
    /** The states are from PostgreSQL's table of error codes. */
    @ParameterizedTest
    @CsvSource({"08006, 503", "57P01, 503", "57P03, 503", "40P01, 503", "53300, 503", "25006, 503", "42601, 500"})
    void onlyAnOutageIsWorthRetrying(String state, int status) {
        Exception failure = new IllegalStateException("inner workings", new SQLException("inner workings", state));

        HttpResponse<ProblemDocument> response =
                new Failures(new Disk(null)).handle(HttpRequest.GET("/v1/funds"), failure);

        assertThat(response.code()).isEqualTo(status);
        assertThat(response.getHeaders().contains("Retry-After")).isEqualTo(status == 503);
        assertThat(response.body().toString()).doesNotContain("inner workings");
    }
}
