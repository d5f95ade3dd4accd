// The top of the member's page: the goal's own verdict, its chance, and the figures that it rests on.
/** @import {Content, Explained, Statement, View} from "./shapes.js" */
import { el, facts, fill } from "./dom.js";
import { badge, chanceOf, day, formatsOf, outOf100, percent, plural, statusBadge, unrounded } from "./format.js";
import { besidesSavings, goalOf, isCouple, isOnTrack, savingsOf, term, worth, yearEnd } from "./words.js";

const VERDICTS = new Map([
  ["ON_TRACK", ["good", "on track"]],
  ["AT_RISK", ["warning", "at risk"]],
  ["OUT_OF_REACH", ["error", "out of reach"]],
]);

/** @param {View} view */
export const hasExpired = ({ issued }) =>
  issued?.allocation != null && issued.validUntil < new Date().toISOString().slice(0, 10);

/** @param {View} view */
export function verdict(view) {
  const { advice, issued } = view;
  const [headline, lead] = words(view);
  fill(
    "badges",
    !issued && badge("Trial, not saved", "tried", "✎"),
    statusBadge(advice.status),
    hasExpired(view) && badge("Expired", "neutral", "◷"),
    issued &&
      el(
        "span.note",
        `Issued on ${day(issued.issuedAt)}`,
        advice.allocation && `, for the year to ${day(advice.validUntil)}`,
      ),
  );
  fill("headline", headline);
  fill("lead", lead);
  fill("odds", advice.probability != null && advice.status !== "TARGET_REACHED" && hundredDots(view));
  fill("figures", facts([...savings(view), goalFigure(view), retirementFigure(view)]));
}

/** @param {Statement | null} statement */
export function noAdvice(statement) {
  const [headline, lead] = !statement
    ? ["This fund has no statement for you.", "Check the link that you followed, or ask your fund."]
    : statement.closed
      ? ["Your account is closed, so advice has stopped.", "If that is a mistake, ask your fund."]
      : [
          "Your advice is being prepared.",
          "Your fund has your statement. This page shows the advice as soon as it is ready.",
        ];
  fill("headline", headline);
  fill("lead", lead);
}

/**
 * @param {View} view
 * @returns {[Content, Content]} the headline, and what follows it
 */
function words(view) {
  const { fund, advice, issued } = view;
  const { money } = formatsOf(fund);
  const is = issued ? "is" : "would be";
  const your = issued ? "Your" : "In this trial, your";
  const estimated = advice.balanceSource === "projected";
  const [tone, judged] = VERDICTS.get(advice.status) ?? [];
  if (judged) {
    const success = advice.phase
      ? "that it is paid in full"
      : advice.criterion === "first-hit"
        ? "of reaching it"
        : "of having it then";
    return [
      [`${your} ${goal(view)} ${is} `, el(`em.${tone}`, judged), "."],
      [
        el("strong", `The chance ${success} ${is} ${chanceOf(advice, fund)}.`),
        ` Your fund counts ${percent(fund.onTrack, 2)} or more as on track.`,
        " The chance is no promise, and it supposes that you follow the new advice each year.",
        payments(view),
      ],
    ];
  }
  if (advice.status === "TARGET_REACHED" && advice.phase) {
    return [
      [`${your} ${goal(view)} ${is} `, el("em", "safe even if your savings run out"), "."],
      [
        "Under today's rules, any state pension and the other income that is counted would pay it all with no savings.",
        payments(view),
      ],
    ];
  }
  if (advice.status === "TARGET_REACHED") {
    return [
      [`${your} ${goal(view)} ${is} `, el("em", "reached already"), estimated ? ", by our estimate." : "."],
      "Your savings can still fall back, so the advice is now the steadiest mix that is open to you.",
    ];
  }
  if (advice.status === "RETIRED") {
    const gap = Math.max(1, Math.round(advice.target) - Math.round(advice.balance));
    const outcome = advice.balance < advice.target ? `${money(gap)} short of your target` : "which meets your target";
    return [
      [
        `${your} plan ended in ${advice.year} with ${estimated ? "an estimated " : ""}`,
        el("em", money(advice.balance)),
        `, ${outcome}.`,
      ],
      "Advice on a target ends there. If you are still working, choose a later retirement year." +
        " If you live on these savings, ask your fund whether it advises on an income.",
    ];
  }
  return advice.status === "NEEDS_DATA"
    ? [
        "There is no advice yet, because some of your fund's past returns are missing.",
        "Advice follows once your fund supplies them. If this lasts, ask your fund.",
      ]
    : ["This page cannot put your advice into words. Ask your fund about it.", advice.reason];
}

/** @param {View} view */
function goal(view) {
  const { fund, advice, outlook } = view;
  const { money } = formatsOf(fund);
  if (!advice.phase) {
    const when = advice.criterion === "first-hit" ? "by" : "in";
    return `target of ${money(advice.target)} ${when} ${advice.year + advice.yearsRemaining}`;
  }
  const yearly = `${isCouple(view) ? "household's " : ""}goal of ${money(goalOf(advice))} a year`;
  const retirement = outlook?.retirement;
  if (!retirement) return yearly;
  return `${yearly} ${term(retirement)}${advice.phase === "saving" ? `, from age ${retirement.age},` : ""}`;
}

/**
 * A member who draws must not take the whole goal for what their savings are to pay.
 * @param {View} view
 */
function payments(view) {
  const { advice, outlook } = view;
  if (advice.phase !== "drawing") return null;
  const first = outlook?.sources?.[0];
  if (!outlook || !first)
    return el("span.draw", "The goal is your income from all sources, and not what to draw from your savings.");
  const draw = advice.draw ?? first.draw;
  return el("span.draw", drawInWords({ ...view, outlook }, draw), paymentInWords({ ...view, outlook }, draw));
}

/**
 * @param {Explained} view
 * @param {number} draw
 * @returns {Content}
 */
function drawInWords(view, draw) {
  const { fund, advice, outlook, issued } = view;
  const { money } = formatsOf(fund);
  const [{ pension, other, tax, draw: paid }] = outlook.sources ?? [];
  const others = besidesSavings(view);
  const rest = others ? `; ${others}.` : ".";
  const total = paid + pension + other - tax;
  const beyond = total - goalOf(advice);
  if (beyond <= -1) {
    return [
      el("strong", `Your savings of ${money(savingsOf(view))} cannot pay this year's part of the goal`),
      rest,
      ` That leaves ${money(total)} to live on.`,
    ];
  }
  if (draw < 0.5) return [el("strong", "You need draw nothing from your savings this year"), rest];
  // Advice to draw would be reckless where the goal is not on track.
  const verb = !isOnTrack(view) ? "This year the goal takes" : issued ? "This year, draw" : "This year you would draw";
  return [
    el("strong", `${verb} ${money(draw)} from your savings`),
    rest,
    beyond >= 1 &&
      ` That ${others ? `makes ${money(total)}, which ` : ""}is more than your goal, since a minimum share of savings must be drawn.`,
    advice.balanceDate && " These amounts are for the whole year, part of which has passed.",
  ];
}

/**
 * @param {Explained} view
 * @param {number} draw
 */
function paymentInWords({ fund, outlook }, draw) {
  const { money } = formatsOf(fund);
  const { payment } = outlook.statement;
  if (!payment || Math.abs(payment - draw) < 1) return null;
  return ` You now take ${money(payment)} a year from this account, which is ${payment > draw ? "more" : "less"} than that. The figures here are not for that payment.`;
}

/**
 * Counting is easier than a percentage.
 * @param {View} view
 */
function hundredDots({ fund, advice }) {
  const probability = unrounded(advice, fund);
  const reach = Math.min(99, outOf100(probability));
  const many = reach === 0 ? "Fewer than 1" : probability > 0.99 ? "More than 99" : `About ${reach}`;
  const success = advice.phase ? `pay ${formatsOf(fund).money(goalOf(advice))} a year in full` : "reach your target";
  const expects = fund.options.some((option) => option.expectedReturn != null) ? " and what your fund expects" : "";
  return [
    el(
      "div.hundred",
      { "aria-hidden": true },
      Array.from({ length: 100 }, (_, dot) => el(dot < reach ? "i.reaches" : "i")),
    ),
    el(
      "figcaption.note",
      el("strong", `${many} in 100`),
      ` possible futures ${success}, going by past returns${expects}.`,
    ),
  ];
}

/** @param {View} view */
function savings(view) {
  const { fund, advice, statementYear } = view;
  const { money } = formatsOf(fund);
  const year = advice.status === "NEEDS_DATA" ? statementYear : advice.year;
  const date = advice.balanceDate ? day(advice.balanceDate) : yearEnd(fund, year);
  const source =
    advice.balanceSource === "projected" ? `estimated from your ${statementYear} statement` : "from your statement";
  const drawn = advice.assumedDrawn
    ? `, less ${money(advice.assumedDrawn)} that you are taken to have drawn since`
    : "";
  const own = ["This account", money(advice.balance), `on ${date}, ${source}${drawn}`];
  const elsewhere = savingsOf(view) - advice.balance;
  if (elsewhere < 0.5) return [own];
  return [own, ["All savings counted", money(savingsOf(view)), `with ${money(elsewhere)} outside this account`]];
}

/** @param {View} view */
function goalFigure(view) {
  const { fund, advice, outlook } = view;
  const { money } = formatsOf(fund);
  if (!advice.phase) return ["Target", money(advice.target), worth(view)];
  const fromPayment = outlook?.statement.payment && outlook.statement.income == null;
  const sources = new Map([
    [
      "stated",
      !outlook ? "as on record" : fromPayment ? "what your payment gives with your other income" : "as chosen",
    ],
    [
      "salary",
      `from ${percent(fund.retirement?.replacementRate ?? 0)} of your final ${isCouple(view) ? "salaries" : "salary"}`,
    ],
    ["minimum", "only your fund's minimum, which may not be what you need"],
  ]);
  const notes = [
    sources.get(advice.incomeSource ?? ""),
    fund.retirement?.tax ? "after tax" : "before any tax",
    worth(view),
  ];
  return ["Income goal, a year", money(goalOf(advice)), notes.filter(Boolean).join("; ")];
}

/** @param {View} view */
function retirementFigure({ advice }) {
  if (advice.phase === "drawing") return ["Retirement", "Drawing now"];
  const left = advice.yearsRemaining > 0 && `${plural(advice.yearsRemaining, "year")} to go from ${advice.year}`;
  return ["Retirement", String(advice.year + advice.yearsRemaining), left];
}
