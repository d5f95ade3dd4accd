package advisor.member;

/**
 * A member to advise, as read at one moment.
 *
 * @param counter rises with each change of the standing statement
 */
public record Member(long key, String id, long counter, int slot, Filed standing) {}
