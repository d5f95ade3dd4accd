package advisor.service.apidocs;

import com.github.therapi.runtimejavadoc.Comment;
import com.github.therapi.runtimejavadoc.CommentFormatter;
import com.github.therapi.runtimejavadoc.ParamJavadoc;
import com.github.therapi.runtimejavadoc.RuntimeJavadoc;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The code's Javadoc, as text for the API description. */
final class Prose {
    private Prose() {}

    static @Nullable String of(Comment comment) {
        String text = new CommentFormatter()
                .format(comment)
                .replaceAll("<[^>]+>", "")
                .replaceAll("\\s+", " ")
                .strip();
        return text.isEmpty() ? null : text;
    }

    static @Nullable String ofComponent(Class<?> record, String name) {
        return ofParameter(RuntimeJavadoc.getJavadoc(record).getRecordComponents(), name);
    }

    static @Nullable String ofParameter(List<ParamJavadoc> parameters, String name) {
        return parameters.stream()
                .filter(parameter -> parameter.getName().equals(name))
                .findFirst()
                .map(parameter -> of(parameter.getComment()))
                .orElse(null);
    }
}
