package advisor.input;

/** A member of a fund. As text, it is their key on the topics: an id holds no slash, so it can be read back. */
public record MemberKey(String fund, String member) {
    public static MemberKey parse(String text) {
        int slash = text.indexOf('/');
        return new MemberKey(text.substring(0, slash), text.substring(slash + 1));
    }

    @Override
    public String toString() {
        return fund + "/" + member;
    }
}
