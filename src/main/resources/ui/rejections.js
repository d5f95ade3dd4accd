// Rejected input, and retrying it.
import { get, post, query } from "./api.js";
import { $, button, debounce, el, fill, inWords, notice } from "./dom.js";
import { count, moment, plural } from "./format.js";
import { pager } from "./pager.js";
import { agreed } from "./question.js";

export function rejections(fund) {
  let retried = () => {};
  const filter = () => ({ fund: $("scope").value && fund, reason: $("reason").value.trim() });
  const state = () => $("state").value;
  let busy = false;
  /** The second click of a double click would land on the row that has moved up. */
  const once = (action) => (event) => event.detail > 1 || busy || report(action);

  const item = (rejection) =>
    el(
      "li",
      el(
        "div",
        el("strong", rejection.reason),
        el("small", [subject(rejection), moment(rejection.receivedAt), rejection.source].join(" · ")),
        el("details", el("summary", "What was sent"), el("pre", rejection.preview ?? "(no value)")),
      ),
      el(
        "div.actions",
        state() !== "accepted" && button("Retry", once(() => retry(rejection)), { "aria-label": `Retry: ${subject(rejection)}` }),
        !state() && button("Dismiss", once(() => dismiss(rejection)), { "aria-label": `Dismiss: ${subject(rejection)}` }),
      ),
    );
  const open = pager("rejections", "rejections", () => ({ ...filter(), ...(state() && { [state()]: true }), order: "newest", limit: 5 }), (items) => {
    $("retry-all").disabled = $("dismiss-all").disabled = items.length === 0 || state() !== "";
    return items.length === 0 ? el("p.empty", state() ? `No input has been ${state()}.` : "No rejected input.") : el("ul.rejections", items.map(item));
  });

  async function retry(rejection) {
    await post(`rejections/${rejection.id}/retry`);
    return notice("good", "Accepted.", subject(rejection));
  }

  async function dismiss(rejection) {
    if ((await post(`rejections/${rejection.id}/dismiss`)).dismissed > 0) return notice("neutral", "Dismissed.", subject(rejection));
    return (await get(`rejections/${rejection.id}`)).acceptedAt
      ? notice("warning", "Too late to dismiss.", subject(rejection), " has just been accepted on a retry, and has taken effect.")
      : notice("neutral", "Someone else has dismissed it already.", subject(rejection));
  }

  /** Oldest first, so that with a `most`, what has arrived since it was counted stays. */
  async function dismissAll(matching, most, cursor, before = 0) {
    const { dismissed, next } = await post("rejections/dismiss" + query({ ...matching, cursor, limit: Math.min(5000, most - before) }));
    return next && before + dismissed < most ? dismissAll(matching, most, next, before + dismissed) : before + dismissed;
  }

  async function retryAll() {
    const matching = filter();
    let accepted = 0;
    let tried = 0;
    let cursor;
    do {
      const page = await post("rejections/retry" + query({ ...matching, cursor, limit: 500 }));
      tried += page.items.length;
      accepted += page.items.filter((outcome) => outcome.accepted).length;
      cursor = page.next;
      fill("retried", el("p.note", `Retried ${count(tried)}…`));
    } while (cursor);
    const rest = accepted < tried && "The others were refused again, for the reasons below.";
    return notice(rest ? "warning" : "good", `Accepted ${count(accepted)} of ${plural(tried, "input")}.`, rest);
  }

  async function report(action) {
    busy = true;
    const outcome = await action().catch((failure) =>
      notice("error", [400, 409, 422].includes(failure.status) ? "Refused again." : "That did not finish.", inWords(failure)),
    );
    fill("retried", outcome);
    $("retried").focus();
    await open.load();
    busy = false;
    retried();
  }

  $("retry-all").addEventListener("click", async () => {
    const consequence = "All rejected input that matches the filter is judged again, also that on later pages. What passes takes effect.";
    if (await agreed("Retry all", consequence)) await report(retryAll);
  });
  $("dismiss-all").addEventListener("click", async () => {
    const matching = filter();
    await report(async () => {
      const found = await dismissAll({ ...matching, dryRun: true }, Infinity);
      const consequence = "All that match the filter leave this list, also those on later pages. None takes effect.";
      const goes = found > 0 && (await agreed(`Dismiss ${plural(found, "input")}`, consequence));
      return goes && notice("neutral", `Dismissed ${plural(await dismissAll(matching, found), "input")}.`);
    });
  });
  $("reason").addEventListener("input", debounce(open.restart));
  $("scope").addEventListener("change", open.restart);
  $("state").addEventListener("change", open.restart);
  $("sift").addEventListener("submit", (event) => event.preventDefault());
  return { load: open.load, onRetry: (listener) => (retried = listener) };
}

function subject({ kind, fund, member }) {
  const whose = [fund, member].filter(Boolean).join("/");
  return (kind === "statement" ? "Statement" : "Performance event") + (whose && ` of ${whose}`);
}
