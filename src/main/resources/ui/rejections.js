// Rejected input, and retrying it.
import { post, query } from "./api.js";
import { $, button, debounce, el, fill, notice } from "./dom.js";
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
      button("Retry", () => report(() => retry(rejection)), { "aria-label": `Retry: ${subject(rejection)}` }),
    );
  const open = pager("rejections", "rejections", () => ({ ...filter(), limit: 5 }), (items) => {
    $("retry-all").disabled = items.length === 0;
    return items.length === 0 ? el("p.empty", "No rejected input.") : el("ul.rejections", items.map(item));
  });

  async function retry(rejection) {
    await post(`rejections/${rejection.id}/retry`);
    return notice("good", "Accepted.", subject(rejection));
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
      notice("error", [400, 409, 422].includes(failure.status) ? "Refused again." : "The retry did not finish.", failure.message),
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
  $("reason").addEventListener("input", debounce(open.restart));
  $("scope").addEventListener("change", open.restart);
  $("sift").addEventListener("submit", (event) => event.preventDefault());
  return { load: open.load, onRetry: (listener) => (retried = listener) };
}

function subject({ kind, fund, member }) {
  const whose = [fund, member].filter(Boolean).join("/");
  return (kind === "statement" ? "Statement" : "Performance event") + (whose && ` of ${whose}`);
}
