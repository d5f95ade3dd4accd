// What a dry run found: whose advice a change would move.
import { el, facts, table } from "./dom.js";
import { chanceOf, count, formatsOf, plural, statusName } from "./format.js";

export function effects(fund, difference) {
  if (difference.members === 0) return el("p", "The fund has no members, so no advice would change.");
  const { mix } = formatsOf(fund);
  const advice = (of) => [`${statusName(of.status)}, ${chanceOf(of, fund)}`, el("small", mix(of.allocation))];
  const moves = Object.entries(difference.transitions).map(([move, members]) => [
    move.split(" -> ").map(statusName).join(" → "),
    count(members),
  ]);
  const compared = difference.sampled
    ? `In a sample of ${count(difference.members)} of the ${plural(difference.fundMembers, "member")}:`
    : `Of ${plural(difference.members, "member")}:`;
  return [
    el("p", compared),
    facts([
      ["New status", count(difference.statusChanged)],
      ["New allocation", count(difference.allocationChanged)],
      ["Chance rises", count(difference.chanceRose)],
      ["Chance falls", count(difference.chanceFell)],
    ]),
    moves.length > 0 && table("Changes of status", ["Change of status", "#Members"], moves),
    difference.examples.length > 0 &&
      el(
        "details",
        el("summary", "The members it would affect most"),
        table(
          "The members it would affect most",
          ["Member", "Before", "After"],
          difference.examples.map(({ member, before, after }) => [member, advice(before), advice(after)]),
        ),
      ),
  ];
}
