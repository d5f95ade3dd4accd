// Rejected input, and retrying it.
import { post, query } from "./api.js";
import { $, button, debounce, el, fill, inWords, notice } from "./dom.js";
import { count, moment, plural } from "./format.js";
import { pager } from "./pager.js";
import { agreed } from "./question.js";

export function rejections(fund) {
  let retried = () => {};
  const filter = () => ({ fund: $("scope").value && fund, reason: $("reason").value.trim() });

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
        button("Retry", () => report(() => retry(rejection)), { "aria-label": `Retry: ${subject(rejection)}` }),
        button("Dismiss", () => report(() => dismiss(rejection)), { "aria-label": `Dismiss: ${subject(rejection)}` }),
      ),
    );
  const open = pager("rejections", "rejections", () => ({ ...filter(), order: "newest", limit: 5 }), (items) => {
    $("retry-all").disabled = $("dismiss-all").disabled = items.length === 0;
    return items.length === 0 ? el("p.empty", "No rejected input.") : el("ul.rejections", items.map(item));
  });

  async function retry(rejection) {
    await post(`rejections/${rejection.id}/retry`);
    return notice("good", "Accepted.", subject(rejection));
  }

  async function dismiss(rejection) {
    await post(`rejections/${rejection.id}/dismiss`);
    return notice("neutral", "Dismissed.", subject(rejection));
  }

  async function dismissAll(matching = filter(), cursor, before = 0) {
    const { dismissed, next } = await post("rejections/dismiss" + query({ ...matching, cursor, limit: 5000 }));
    return next ? dismissAll(matching, next, before + dismissed) : notice("neutral", `Dismissed ${plural(before + dismissed, "input")}.`);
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
    const outcome = await action().catch((failure) =>
      notice("error", [400, 409, 422].includes(failure.status) ? "Refused again." : "That did not finish.", inWords(failure)),
    );
    fill("retried", outcome);
    $("retried").focus();
    await open.load();
    retried();
  }

  $("retry-all").addEventListener("click", async () => {
    const consequence = "All rejected input that matches the filter is judged again, also that on later pages. What passes takes effect.";
    if (await agreed("Retry all", consequence)) await report(retryAll);
  });
  $("dismiss-all").addEventListener("click", async () => {
    const consequence = "All rejected input that matches the filter leaves this list, also that on later pages. None of it takes effect.";
    if (await agreed("Dismiss all", consequence)) await report(dismissAll);
  });
  $("reason").addEventListener("input", debounce(open.restart));
  $("scope").addEventListener("change", open.restart);
  $("sift").addEventListener("submit", (event) => event.preventDefault());
  return { load: open.load, onRetry: (listener) => (retried = listener) };
}

function subject({ kind, fund, member }) {
  const whose = [fund, member].filter(Boolean).join("/");
  return (kind === "statement" ? "Statement" : "Performance event") + (whose && ` of ${whose}`);
}
