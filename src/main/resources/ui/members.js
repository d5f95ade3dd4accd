// Members by status, and the search for one.
import { fundPath } from "./api.js";
import { $, bar, button, debounce, el, fill, notice, table } from "./dom.js";
import { chanceOf, count, formatsOf, percent, plural, statusBadge, statusName, statuses } from "./format.js";
import { pager } from "./pager.js";
import { fragment, place, remember, share } from "./session.js";

export function memberSearch(fund) {
  const { money, goal, mix } = formatsOf(fund);
  const link = (member) =>
    el("a", { href: "member#" + fragment([["fund", fund.id], ["member", member], ["console", 1]]), onclick: () => share("member") }, member);
  const row = (of) => [
    link(of.member),
    statusBadge(of.status),
    chanceOf(of, fund),
    money(of.balance),
    goal(of),
    of.phase === "drawing" ? "Drawing" : String(of.year + of.yearsRemaining),
    of.reason ?? mix(of.allocation),
  ];
  $("status").append(...statuses.map((status) => el("option", { value: status }, statusName(status))));
  $("sought").value = place.get("search") ?? "";
  $("status").value = place.get("status") ?? "";

  /** The filter and the page are in the address, so that Back and a reload find them. */
  function turned(cursors) {
    for (const [name, value] of [["search", $("sought").value], ["status", $("status").value], ["page", cursors.join()]]) {
      if (value) place.set(name, value);
      else place.delete(name);
    }
    remember();
  }

  const found = pager(
    "members",
    fundPath(fund.id) + "/recommendations",
    () => ({ search: $("sought").value.trim(), status: $("status").value, limit: 8 }),
    (items) =>
      items.length === 0
        ? el("p.empty", "No advised member matches.")
        : table("Members found", ["Member", "Status", "#Chance", "#Balance", "#Goal", "#Retires", "Advice"], items.map(row)),
    { trail: place.get("page")?.split(","), turned },
  );

  $("sought").addEventListener("input", debounce(found.restart));
  $("status").addEventListener("change", found.restart);
  $("search").addEventListener("submit", (event) => event.preventDefault());

  function choose(status) {
    $("status").value = status;
    $("sought").value = "";
    $("status").focus();
    $("search").scrollIntoView();
    found.restart();
  }

  let drawn;
  return {
    show({ statuses: counts, stale }) {
      fill("members-state", stale > 0 && notice("warning", `New advice is due for ${plural(stale, "member")}.`, "The list has what they were last told."));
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
