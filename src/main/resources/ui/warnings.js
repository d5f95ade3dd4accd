// The service's warnings. docs/fund.md and docs/trustees.md list their codes.
import { notice } from "./dom.js";

const GRAVE = ["repeated-year", "zero-year", "percent-or-fraction", "near-total-loss", "distant-year"];
const LESSER = ["unusual-figure", "skipped-year"];

export const isDoubt = ({ code }) => [...GRAVE, ...LESSER].includes(code);

export function warning({ code, detail }) {
  if (GRAVE.includes(code)) return notice("error", "Hard to believe.", detail);
  if (LESSER.includes(code)) return notice("warning", "Check this.", detail);
  return notice("neutral", code.startsWith("no-") ? "Check the definition." : "For the trustees.", detail);
}
