package advisor.sheet.table;

import static advisor.sheet.table.Lists.any;
import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;
import static java.util.Objects.requireNonNull;

import advisor.advice.Fund;
import advisor.advice.Option;
import advisor.input.BadInput;
import advisor.input.Checks;
import advisor.input.Spelling;
import java.io.IOException;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One reading of a file: what it depends on besides the file, and what it leaves undecided. */
public final class Reading {
    /** The work that reads a file. */
    public interface Job {
        void run(Reading reading) throws IOException;
    }

    private static final int MOST_UNDECIDED = 200;

    public final String fundId;

    /** Null when there is no service to ask. */
    public final @Nullable Fund fund;

    public final Mapping mapping;

    /** In UTC: a year that has not ended cannot be imported. */
    public final LocalDate today = LocalDate.now(ZoneOffset.UTC);

    /** Null if neither the fund nor the user has said. */
    public final @Nullable YearEnd yearEnd;

    /** The file is the whole fund. */
    public boolean complete;

    private final boolean strict;
    private final Consumer<String> notices;
    private final Set<String> told = new HashSet<>();
    private final Set<String> undecided = new LinkedHashSet<>();
    private boolean stopped;

    /** @param strict whatever is undecided stops the import */
    public Reading(String fundId, @Nullable Fund fund, Mapping mapping, boolean strict, Consumer<String> notices) {
        this.fundId = fundId;
        this.fund = fund;
        this.mapping = mapping;
        this.strict = strict || mapping.addUp || !mapping.closedWhen.isEmpty();
        this.notices = notices;
        MonthDay day = fund == null ? mapping.yearEnd : fund.yearEnd();
        yearEnd = day == null ? null : new YearEnd(day);
        if (mapping.yearEnd != null && !mapping.yearEnd.equals(day)) {
            String fix = ". Leave it out, or change the fund's yearEnd.";
            throw new BadInput(
                    "--year-end",
                    "is " + new YearEnd(mapping.yearEnd) + ", but the fund's year ends on " + yearEnd + fix);
        }
    }

    /** Runs the job, and lists all that is undecided behind its error, or else in a last warning. */
    public void run(Job job) throws IOException {
        try {
            job.run(this);
        } catch (BadInput bad) {
            // What goes wrong after a doubt that stops the import may be only its consequence.
            String cause = stopped ? "Nothing was stored." : bad.getMessage();
            throw undecided.isEmpty() ? bad : new BadInput("", cause + " These are undecided:" + list());
        } catch (OutOfMemoryError tooLarge) {
            // A file decides how much is held at once: a workbook's texts, a table of prices, one endless cell.
            String limit = "the limit of " + (Runtime.getRuntime().maxMemory() >> 20) + " MiB of memory";
            throw new BadInput("", "The file needs more than " + limit + ". Split it, or give Java more with -Xmx.");
        }
        if (!undecided.isEmpty()) {
            notice("Warning: these are undecided, so figures may be wrong. --strict stops for them." + list());
        }
    }

    private String list() {
        return "\n  " + String.join("\n  ", undecided)
                + (undecided.size() < MOST_UNDECIDED ? "" : "\n  There may be more.");
    }

    /** Notes what is undecided, with the flags that settle it. One that {@code stops} does so even if the reading is not strict. */
    public void ask(boolean stops, String question) {
        if (undecided.size() < MOST_UNDECIDED || (stops && !stopped)) {
            undecided.add(question);
        }
        stopped |= stops;
    }

    /** Ends the import if a question stops it. Call it before anything is stored or printed. */
    public void check() {
        if (stopped || (strict && !undecided.isEmpty())) {
            throw new BadInput("", "Nothing was stored.");
        }
    }

    /** Tells the user what is assumed or left out. */
    public void notice(String text) {
        notices.accept(text);
    }

    /** Gives only the first notice of its kind, however often the file is read. */
    public void noticeOnce(String kind, String detail) {
        if (told.add(kind)) {
            notice(kind + detail);
        }
    }

    /** Says once, of many things, that they were left out. */
    public void leftOut(String what, Collection<String> items) {
        if (!items.isEmpty()) {
            notice("Left out " + what + ": " + Names.some(items, 50) + ".");
        }
    }

    /** The fund's one option that the text names, if there is one. */
    public @Nullable String option(String text) {
        List<Option> options = fund == null ? List.of() : fund.options();
        for (UnaryOperator<String> spelling : Names.SPELLINGS) {
            String wanted = spelling.apply(text);
            Predicate<@Nullable String> same =
                    name -> name != null && spelling.apply(name).equals(wanted);
            List<Option> found = keep(options, option -> same.test(option.id()) || same.test(option.name()));
            if (found.size() == 1 && !wanted.isEmpty()) {
                return found.get(0).id();
            }
        }
        return null;
    }

    /** The option that a mapping's id stands for. */
    public String mappedOption(String id) {
        String option = fund == null ? Checks.id("--column's id", id) : option(id);
        if (option == null) {
            String hint = Spelling.hint(id, map(requireNonNull(fund).options(), Option::id));
            throw new BadInput("--column", "maps to " + Names.quote(id) + ", which the fund does not have: " + hint);
        }
        return option;
    }

    /** Whether the user or the fund has a name like this: a sign that it stands in the header. */
    public boolean expects(String text) {
        return isMapped(text)
                || any(mapping.closedWhen.keySet(), text::equalsIgnoreCase)
                || option(text) != null
                || Vocabulary.is("inflation", text);
    }

    public boolean isMapped(String text) {
        return !mapping.role(text).isEmpty() && !mapping.ignores(text);
    }
}
