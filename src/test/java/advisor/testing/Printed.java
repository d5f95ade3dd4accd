package advisor.testing;

import advisor.cli.Main;
import advisor.json.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** What a command did, when run in this JVM. */
public record Printed(int status, String out, String err) {
    public static Printed by(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Printed(status, out.toString(), err.toString());
    }

    public JsonNode json() {
        if (status != 0) {
            throw new AssertionError(err);
        }
        return Json.parse(out);
    }
}
