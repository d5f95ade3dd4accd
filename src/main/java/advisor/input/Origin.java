package advisor.input;

/**
 * Where an input or an action came from.
 *
 * @param source {@code http}, or a Kafka record's place
 * @param sender a token's subject, or a CloudEvent's source
 */
public record Origin(String source, String sender) {
    public Origin {
        sender = Spelling.shorten(sender);
    }

    public static Origin http(String sender) {
        return new Origin("http", sender);
    }
}
