// Draws the whole of the member's page for one view, so that no two parts are ever about different goals.
/** @import {Explained, View} from "./shapes.js" */
import { button, el, fill } from "./dom.js";
import { alternatives, holdings } from "./holdings.js";
import { incomeByAge } from "./income-by-age.js";
import { retirementYears } from "./levers.js";
import { part, showIf } from "./page.js";
import { assumed, inWords } from "./plan.js";
import { risks } from "./risks.js";
import { savings } from "./savings.js";
import { verdict } from "./verdict.js";

/** @param {View} view */
export function drawView(view) {
  const { advice, outlook, issued } = view;
  const explained = outlook && advice.status !== "NEEDS_DATA" && { ...view, outlook };
  document.body.classList.toggle("trying", !issued);
  verdict(view);
  fill("about", explained && aboutYou(explained));
  showIf("do", advice.allocation);
  if (advice.allocation) holdings(view);
  for (const id of ["stand", "risk-card", "alternatives-card"]) showIf(id, explained && advice.allocation);
  showIf("assumptions-card", explained);
  if (!explained) return;
  fill(
    "assumptions",
    explained.outlook.assumptions.map((line) => el("li", line)),
  );
  retirementYears(explained);
  if (!advice.allocation) return;
  for (const card of [incomeByAge, savings, risks, alternatives]) card(explained);
}

/** @param {Explained} view */
function aboutYou(view) {
  const { fund, advice, issued, outlook } = view;
  const counted = inWords(fund, assumed(view));
  const pension =
    outlook.retirement && fund.retirement?.pension ? "The state pension is counted, by today's rules. " : "";
  if (!issued) return `This trial counts ${counted}. ${pension}`;
  const hasPlan = issued.inputs.planRevision !== undefined && !advice.planSetAside;
  return [
    el("strong", hasPlan ? "Your own plan is counted." : "No plan of your own is counted."),
    ` This ${hasPlan ? "rests on" : "assumes"} ${counted}. ${pension}Your fund sees only this account. `,
    outlook.retirement && button("Tell us about you", () => part("household-title").focus(), { class: "link" }),
  ];
}
