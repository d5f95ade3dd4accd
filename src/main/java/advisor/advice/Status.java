package advisor.advice;

/** Where a member stands. The first that applies holds. */
public enum Status {
    NEEDS_DATA,
    RETIRED,
    TARGET_REACHED,
    OUT_OF_REACH,
    ON_TRACK,
    AT_RISK
}
