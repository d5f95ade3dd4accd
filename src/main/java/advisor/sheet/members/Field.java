package advisor.sheet.members;

import advisor.input.Spelling;
import advisor.sheet.table.Names;
import advisor.sheet.table.Row;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A statement's fields, and the headers that they usually go by. */
enum Field {
    MEMBER(
            "member",
            "member(ship)?(id|no|nr|num|number|ref|reference|code|identifier)|member",
            "(participant|employee|account|customer|client|policy|person|user)(id|no|number|ref)|participant|id"),
    AS_OF_YEAR(
            "asOfYear",
            "(asof|asat|statement|balance|valuation|reporting)(year|yr)|asof|asat",
            "(asof|asat|statement|balance|valuation|reporting)date|(financial|fiscal)?year(end(ed|ing)?)?|fy|date"),
    BALANCE(
            "balance",
            "balance",
            "(account|current|closing|total|member|yearend|ending)balance|balance(at|asat|asof).+|(account|pot|fund)value|savings"),
    TARGET("target", "target", "(retirement|savings)?(target|goal)(balance|amount|value|wealth)?"),
    RETIREMENT_YEAR(
            "retirementYear",
            "retirement(year|yr)",
            "(planned|expected|target)?(retire|retirement|ret)(year|yr|date)?|yearofretirement|targetyear|retires(in)?"),
    CONTRIBUTION(
            "contribution",
            "contribution",
            "(annual|yearly)contrib(ution)?s?|contrib|contributions?(amount|pa|peryear|annual|yearly)"),
    CONTRIBUTION_GROWTH("contributionGrowth", "contributiongrowth", "contrib(ution)?s?(growth|increase)(rate)?(pa)?"),
    CONTRIBUTIONS("contributions", "contributions", "contributions?schedule"),
    CRITERION("criterion", "criterion", "(success)?criteri(on|a)"),
    RISK_PROFILE("riskProfile", "riskprofile", "risk(level|category|tolerance|appetite)?|profile"),
    REVISION("revision", "revision", "rev"),
    CLOSED("closed", "closed", "(is|account)closed"),
    WITHDRAWN("withdrawn", "withdrawn", "iswithdrawn"),
    FUND("fund", "fund", "fundid"),
    FREQUENCY("frequency", "(contrib(ution)?s?)?freq(uency)?", "contrib(ution)?s?(period|interval)"),
    BIRTH_DATE("birthDate", "birthdate", "(member)?(dateofbirth|dob)|born|birth(day|dt)?"),
    SEX("sex", "sex", "gender|sexatbirth"),
    SALARY(
            "salary",
            "salary",
            "(annual|yearly|current|gross|base|basic|pensionable)*(salary|pay|earnings|wages?|compensation)(pa|peryear|annual|yearly)?"),
    LAST_SALARY(
            "lastSalary",
            "lastsalary",
            "(last|final|previous|prior|leaving)(known)?(annual|pensionable)?(salary|pay|earnings)"),
    CONTRIBUTION_RATE(
            "contributionRate",
            "contributionrate",
            "(" + Field.PAYER + ")?(contrib(ution)?s?|cont|savings?|deferral)?(rate|percent(age)?|pct)(" + Field.PAYER
                    + ")?"),
    RETIREMENT_AGE(
            "retirementAge",
            "retirementage",
            "(normal|planned|expected|target|selected|intended)?(retire|retirement|ret)age|nra|ageatretirement"),
    INCOME("income", "income", "(target|desired|retirement|wanted)+income|income(goal|target)");

    /** Who pays a part of a contribution. */
    static final String PAYER = "(employer|employee|member|company|personal|voluntary|total|combined|ee|er|sg)s?";

    /** What says who a member is. A file with a target and a retirement year can do without these. */
    static final Set<Field> PERSONAL = EnumSet.range(BIRTH_DATE, INCOME);

    /** What a statement needs unless it closes or withdraws, or has a birth date. */
    static final List<Field> FIGURES = List.of(BALANCE, TARGET, RETIREMENT_YEAR);

    private static final Pattern CURRENCY = Pattern.compile("(in)?(" + Names.CURRENCIES + ")$");

    private final String wireName;
    private final Pattern own;
    private final Pattern other;

    Field(String wireName, String own, String other) {
        this.wireName = wireName;
        this.own = Pattern.compile(own);
        this.other = Pattern.compile(other);
    }

    /** 2 for the field's own name, 1 for another usual one, else 0. */
    int fit(String header) {
        String key = CURRENCY.matcher(Names.key(Names.bare(header))).replaceFirst("");
        return own.matcher(key).matches() ? 2 : other.matcher(key).matches() ? 1 : 0;
    }

    boolean isIn(Row header) {
        return header.filled().anyMatch(cell -> fit(cell.text()) > 0);
    }

    /** Whether a header looks like a slip of the pen for this field. */
    boolean isNear(String header) {
        String name = Names.key(wireName);
        return Spelling.distance(Names.key(header), name) <= name.length() / 5;
    }

    static @Nullable Field named(String name) {
        return Stream.of(values())
                .filter(field -> field.fit(name) == 2)
                .findFirst()
                .orElse(null);
    }

    @Override
    public String toString() {
        return wireName;
    }
}
