package advisor.platform.kafka;

import java.util.Arrays;

/** A schema registry's serialisers put a magic byte and the schema's id before the JSON. */
public final class Registry {
    /** After a 0: Confluent's id of four bytes, or Apicurio's of eight. After a 3 and a 0: AWS Glue's UUID. */
    private static final int[] AFTER_ZERO = {5, 9};

    private static final int GLUE = 18;

    private Registry() {}

    /** A key or a value without such a prefix. Anything else, Avro included, is given back as it is. */
    public static byte[] stripped(byte[] bytes) {
        int[] lengths = !isMarked(bytes) ? new int[0] : bytes[0] == 0 ? AFTER_ZERO : new int[] {GLUE};
        for (int length : lengths) {
            if (length < bytes.length && "{\" \n".indexOf(bytes[length]) >= 0) {
                return Arrays.copyOfRange(bytes, length, bytes.length);
            }
        }
        return bytes;
    }

    public static boolean isMarked(byte[] bytes) {
        return bytes.length > AFTER_ZERO[0] && (bytes[0] == 0 || bytes[0] == 3) && bytes[1] == 0;
    }
}
