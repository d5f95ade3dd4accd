// Members by status, and the search for one.
import { fundPath } from "./api.js";
import { $, bar, button, debounce, el, fill, table } from "./dom.js";
import { chanceOf, count, formatsOf, percent, statusBadge, statusName, statuses } from "./format.js";
import { pager } from "./pager.js";
import { fragment, share } from "./session.js";

export function memberSearch(fund) {
  const { money, goal, mix } = formatsOf(fund);
  const link = (member) =>
    el("a", { href: "member#" + fragment([["fund", fund.id], ["member", member]]), onclick: () => share("member") }, member);
  const row = (of) => [
    link(of.member),
    statusBadge(of.status),
    chanceOf(of, fund),
    money(of.balance),
    goal(of),
    of.phase === "drawing" ? "Drawing" : String(of.year + of.yearsRemaining),
    of.reason ?? mix(of.allocation),
  ];
  const found = pager(
    "members",
    fundPath(fund.id) + "/recommendations",
    () => ({ prefix: $("prefix").value.trim(), status: $("status").value, limit: 8 }),
    (items) =>
      items.length === 0
        ? el("p.empty", "No advised member matches.")
        : table("Members found", ["Member", "Status", "#Chance", "#Balance", "#Goal", "#Retires", "Advice"], items.map(row)),
  );

  $("status").append(...statuses.map((status) => el("option", { value: status }, statusName(status))));
  $("prefix").addEventListener("input", debounce(found.restart));
  $("status").addEventListener("change", found.restart);
  $("search").addEventListener("submit", (event) => event.preventDefault());

  function choose(status) {
    $("status").value = status;
    $("prefix").value = "";
    $("status").focus();
    $("search").scrollIntoView();
    found.restart();
  }

  let drawn;
  return {
    show(counts) {
      const all = Object.values(counts).reduce((sum, members) => sum + members, 0) || 1;
      const line = (status, members = counts[status] ?? 0) =>
        button(
          [statusBadge(status), bar(members / all), el("strong", count(members)), el("span.note", percent(members / all, 0))],
          () => choose(status),
          { class: "tally" },
        );
      if (drawn !== (drawn = JSON.stringify(counts))) {
        fill("statuses", [...new Set([...statuses, ...Object.keys(counts)])].map((status) => line(status)));
      }
      return found.load();
    },
  };
}
