package advisor.cli.imports;

import advisor.advice.StatementEvent;
import advisor.cli.console.Texts;
import advisor.input.BadInput;
import advisor.input.Numbers;
import advisor.service.member.Members.OpenMember;
import advisor.sheet.members.AsOf;
import advisor.sheet.members.Entry;
import advisor.sheet.members.MembersFile;
import advisor.sheet.table.Reading;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;

/** The fund's open members whom a complete file does not have. */
final class Absentees {
    /** A million of them must fit in memory. */
    private record Absentee(String member, long cents) {}

    private final List<Absentee> all = new ArrayList<>();
    private final Reading reading;
    private final int year;
    private long open;
    private long newer;

    /** Call it once the file has been read, and before anything is stored. */
    Absentees(MembersFile file, Stream<OpenMember> members, Reading reading) {
        this.reading = reading;
        year = file.asOf().year();
        members.forEach(member -> {
            open++;
            if (file.closes(member.member()) && member.asOfYear() > year) {
                reading.notice(
                        "Warning: %s stays open, having a statement of %d. To close them, import a file of that year."
                                .formatted(member.member(), member.asOfYear()));
            }
            boolean absent = !file.has(member.member());
            if (absent && AsOf.ORDER.compare(new AsOf(member.asOfYear(), member.balanceDate()), file.asOf()) > 0) {
                newer++;
            } else if (absent) {
                all.add(new Absentee(
                        member.member(), member.balance().movePointRight(2).longValue()));
            }
        });
        if (newer > 0) {
            reading.notice("Left open: " + Texts.count(newer, "member")
                    + " not in the file, whose statements are newer than it.");
        }
        if (file.unnamed() > 0 && !all.isEmpty()) {
            reading.notice(
                    "Warning: bad row %d may be anyone's, so the %s not in the file stay open. Correct it, and import again."
                            .formatted(file.unnamed(), Texts.count(all.size(), "open member")));
            all.clear();
        }
    }

    /** A list of leavers has no balances to show that its year and its ids are the fund's, so it is held against the members. */
    static void checkLeavers(MembersFile file, Stream<OpenMember> members, Reading reading) {
        IntSummaryStatistics years = members.filter(member -> file.closes(member.member()))
                .mapToInt(OpenMember::asOfYear)
                .summaryStatistics();
        if (years.getMax() > file.asOf().year()) {
            String newer =
                    "Nothing was stored: a member whom the file closes has a statement of %1$d, and would stay open. Pass --as-of %1$d.";
            throw new BadInput("", newer.formatted(years.getMax()));
        }
        reading.notice("The file closes " + Texts.count(years.getCount(), "open member")
                + ". Any others that it closes are closed already, or not in the fund.");
    }

    /** Lists them, and refuses to close so many that the file is likelier cut short. */
    void check(boolean acceptWarnings) {
        boolean refused = 10L * all.size() > open && !acceptWarnings;
        all.stream()
                .limit(refused ? Upload.MOST_SHOWN : all.size())
                .forEach(absent -> reading.notice("Not in the file: " + absent.member));
        if (refused) {
            String share = Numbers.whole(all.size()) + " of the fund's " + Texts.count(open, "open member");
            throw new BadInput(
                    "",
                    "Nothing was stored: the file lacks " + share
                            + ", which is over a tenth. If they have all left, pass --accept-warnings.");
        }
    }

    Stream<Entry> closings() {
        return all.stream().map(absent -> {
            StatementEvent closing =
                    new StatementEvent(reading.fundId, absent.member, year, null, null, null, true, false, null);
            return new Entry(0, 0, 1, BigDecimal.valueOf(absent.cents, 2), closing, null);
        });
    }
}
