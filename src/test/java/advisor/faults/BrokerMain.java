package advisor.faults;

import advisor.server.local.LocalKafka;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A broker in a process of its own, so that it can be killed. It ends with the test that holds its input open. */
public final class BrokerMain {
    private BrokerMain() {}

    /** The directory, the port, then any number of name=value. */
    public static void main(String[] args) throws Exception {
        Map<String, String> overrides = new HashMap<>();
        for (String setting : List.of(args).subList(2, args.length)) {
            overrides.put(setting.split("=", 2)[0], setting.split("=", 2)[1]);
        }
        if (!Files.exists(Path.of(args[0], "meta.properties"))) {
            // The nodes of one cluster must agree on its id.
            new Formatter()
                    .setNodeId(Integer.parseInt(overrides.get("node.id")))
                    .setClusterId(new Uuid(1, 1).toString())
                    .setDirectories(List.of(args[0]))
                    .setMetadataLogDirectory(args[0])
                    .setControllerListenerName("CONTROLLER")
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .run();
        }
        try {
            LocalKafka.start(Path.of(args[0]), Integer.parseInt(args[1]), overrides);
            System.out.println("ready");
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (RuntimeException failure) {
            System.err.println(failure);
        } finally {
            Runtime.getRuntime().halt(1);
        }
    }
}
