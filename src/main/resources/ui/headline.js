// The top of the member's page: what each status means, in plain words.
import { el, facts, fill, notice } from "./dom.js";
import { badge, chanceOf, day, formatsOf, outOf100, percent, plural, statusBadge, unrounded } from "./format.js";
import { incomeSource, incomeWords } from "./income.js";

/** A longer mix would bury the sentence. */
const MOST_NAMED = 3;

const hasExpired = (advice) => advice.allocation != null && advice.validUntil < new Date().toISOString().slice(0, 10);

function words(advice, fund, outlook) {
  const { money, mixInWords } = formatsOf(fund);
  const retires = advice.year + advice.yearsRemaining;
  const target = money(advice.target);
  const goal = advice.criterion === "first-hit" ? `reaching ${target} by ${retires}` : `having ${target} in ${retires}`;
  const named = Object.values(advice.allocation ?? {}).filter((weight) => weight > 0).length;
  const mix = el("em", named > MOST_NAMED ? "the mix below" : mixInWords(advice.allocation ?? {}));
  const when = fund.yearEnd === "12-31" ? `for ${advice.year + 1}` : `until ${day(advice.validUntil)}`;
  const odds = el("em", chanceOf(advice, fund));
  const hold = [advice.move === 0 ? "Keep what you have, " : "Hold ", mix, `${advice.move === 0 ? "," : ""} ${when}, and your chance of ${goal} is `, odds, "."];
  const follow = "The chance assumes that you follow the new advice each year.";
  const bar = percent(fund.onTrack, 2);
  const estimated = advice.balanceSource === "projected";
  if (advice.phase && advice.allocation) {
    return incomeWords(advice, fund, outlook, advice.move === 0 ? ["Keep what you have, ", mix, `, ${when}.`] : ["Hold ", mix, ` ${when}.`]);
  }
  switch (advice.status) {
    case "ON_TRACK":
      return [hold, `Your fund counts ${bar} or more as on track. It is not a promise. ${follow}`];
    case "AT_RISK":
      return [
        hold,
        `That is below the ${bar} that your fund counts as on track, and no mix allowed to you does ${fund.switchHurdle ? "enough better to be worth a switch" : "better"}. ` +
          `Paying in more, retiring later or aiming lower can. ${follow}`,
      ];
    case "OUT_OF_REACH":
      return [
        [`Your chance of ${goal} is `, odds, ", so hold ", mix, ` ${when} and rethink your plan.`],
        "That is the best that any mix allowed to you can do. Rather than gamble, this one stays as near as it can to what you hold. " +
          "Paying in more, retiring later or aiming lower would do more: try them below.",
      ];
    case "TARGET_REACHED":
      return [
        [`${estimated ? "By our estimate you" : "You"} have reached your target of ${target}, so hold `, mix, ` ${when} to protect it.`],
        "This is the steadiest mix allowed to you. Your savings can still fall, and may grow slowly. " +
          "If you would like to aim higher, try a new target below.",
      ];
    case "RETIRED": {
      const gap = Math.max(1, Math.round(advice.target) - Math.round(advice.balance));
      const outcome = advice.balance < advice.target ? `${money(gap)} short of your target` : "which meets your target";
      return [
        [`Your plan ended in ${retires} with ${estimated ? "an estimated " : ""}`, el("em", money(advice.balance)), `, ${outcome}.`],
        "Advice on a target ends there. If you are still working, give your fund a later retirement year. " +
          "If you live on these savings, ask your fund whether it advises on an income.",
      ];
    }
    case "NEEDS_DATA":
      return [
        "There is no advice yet, because some of your fund's past returns are missing.",
        "Advice follows once your fund supplies them. If this lasts, ask your fund.",
      ];
    default:
      return [advice.allocation ? ["Hold ", mix, ` ${when}.`] : "There is no advice to show.", advice.reason];
  }
}

/** Shown at once, and again with the outlook. */
export function headline(advice, fund, outlook) {
  const { money } = formatsOf(fund);
  const [sentence, lead] = words(advice, fund, outlook);
  const waiting = advice.status === "NEEDS_DATA";
  const stated = advice.inputs.statementYear;
  const source = advice.balanceSource === "projected" ? `estimated from your ${stated} statement` : "from your statement";
  const drawn = advice.assumedDrawn > 0 ? `, less ${money(advice.assumedDrawn)} that you are taken to have drawn since` : "";
  const worth = advice.basis === "real" ? `in ${waiting ? stated : advice.year} money` : "not adjusted for inflation";
  // Under "You are on track for" a lower income, a bare "At risk" would read as a contradiction.
  fill("badges", advice.phase && el("span.note", "Your goal:"), statusBadge(advice.status), hasExpired(advice) && badge("Expired", "neutral", "◷"));
  fill("headline", sentence);
  fill("lead", lead);
  fill("odds", advice.probability != null && advice.status !== "TARGET_REACHED" && hundred(unrounded(advice, fund), fund, advice.phase));
  fill(
    "figures",
    facts([
      [`Savings, end of ${waiting ? stated : advice.year}`, money(advice.balance), source + drawn],
      advice.phase ? ["Income goal, a year", money(advice.income), `${incomeSource(advice, fund)}; ${worth}`] : ["Target", money(advice.target), worth],
      advice.phase === "drawing"
        ? ["Retirement", "Drawing an income"]
        : ["Retirement", String(advice.year + advice.yearsRemaining), advice.yearsRemaining > 0 && `${plural(advice.yearsRemaining, "year")} to go from ${advice.year}`],
    ]),
  );
}

/** A hundred dots: counting is easier than a percentage. */
function hundred(probability, fund, isIncome) {
  const reach = Math.min(99, outOf100(probability));
  const many = reach === 0 ? "Fewer than 1" : probability > 0.99 ? "More than 99" : `About ${reach}`;
  const expects = fund.options.some((option) => option.expectedReturn != null) ? " and what your fund expects" : "";
  return [
    el("div.hundred", { "aria-hidden": true }, Array.from({ length: 100 }, (_, dot) => el(dot < reach ? "i.reaches" : "i"))),
    el("figcaption.note", el("strong", `${many} in 100`), ` possible futures ${isIncome ? "pay your goal in full" : "reach your target"}, going by past returns${expects}.`),
  ];
}

export function notices(advice, stale) {
  return [
    stale && notice("warning", "This advice is waiting for an update.", "Your details or your fund's figures have changed since. Wait for the new advice before you act."),
    hasExpired(advice) && notice("neutral", `This advice expired on ${day(advice.validUntil)}.`, "None has been issued for a later year, so ask your fund before you act on it."),
  ];
}

export function noAdvice(statement) {
  const [sentence, lead] = !statement
    ? ["This fund has no statement for you.", "Check the link that you followed, or ask your fund."]
    : statement.closed
      ? ["Your account is closed, so advice has stopped.", "If that is a mistake, ask your fund."]
      : ["Your advice is being prepared.", "Your fund has your statement. This page shows the advice as soon as it is ready."];
  fill("headline", sentence);
  fill("lead", lead);
}
