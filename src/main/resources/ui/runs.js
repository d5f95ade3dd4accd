// The fund's runs, with the progress of the one that is running, and the switches that start and stop advice.
import { fundPath, get, post } from "./api.js";
import { $, button, el, fill, inWords, notice, table } from "./dom.js";
import { badge, causeName, count, moment, plural } from "./format.js";
import { pager } from "./pager.js";
import { agreed } from "./question.js";

const SHOWN = 4;
const ACCEPTS = "Resuming accepts the doubtful figures as right, and members will be advised on them. If they are wrong, restate them instead. ";
const STATES = new Map([
  ["running", ["Running", "warning", "▸"]],
  ["done", ["Done", "good", "✓"]],
  ["superseded", ["Superseded", "neutral", "»"]],
  ["failed", ["Failed", "error", "✕"]],
]);

export function runs(fund, acted) {
  const path = fundPath(fund.id);
  let paused = false;
  let doubtful = false;
  let seen;

  const row = (run) => [
    [causeName(run.cause), run.cause === "year-closed" && `: ${run.year}`, el("small", moment(run.startedAt), run.endedAt && ` · ${took(run)}`)],
    badge(...(STATES.get(run.state) ?? [run.state, "neutral", "?"])),
    run.state === "running"
      ? "…"
      : [
          `${count(run.advised)} of ${count(run.members)}`,
          run.failed > 0 && el("small", button(`${count(run.failed)} failed`, () => failures(run), { class: "link" })),
        ],
  ];
  const past = pager("runs", path + "/runs", () => ({ limit: SHOWN }), (items) =>
    items.length === 0
      ? el("p.empty", "No run yet. One starts when a year is complete.")
      : table("Runs, newest first", ["Cause", "State", "#Advised"], items.map(row)),
  );

  const failures = (run) =>
    pager("failures", `${path}/runs/${run.id}/failures`, () => ({ limit: 10 }), (items) =>
      table("Members whose advice failed", ["Failed for", "Reason"], items.map(({ member, reason }) => [member, reason])),
    ).load();

  async function act(action, consequence, route) {
    if (!(await agreed(action, consequence))) return;
    try {
      await post(path + route);
      fill("run-outcome");
    } catch (failure) {
      fill("run-outcome", notice("error", "That did not work.", inWords(failure)));
    }
    acted();
  }

  $("start-run").addEventListener("click", () =>
    act("Start a run", "Every member of this fund is advised again, and the advice is published.", "/runs"),
  );
  $("pause").addEventListener("click", () =>
    paused
      ? act("Resume advice", (doubtful ? ACCEPTS : "") + "One run advises every member on all that has arrived during the pause.", "/resume")
      : act("Pause advice", "A running run is stopped. Inputs are still stored, but no advice is issued until you resume.", "/pause"),
  );

  return {
    /** Resolves to whether a run has started or ended since the last call. */
    async poll() {
      const [last] = (await get(path + "/runs?limit=1")).items;
      fill("running", last?.state === "running" && progress(last));
      if (seen === (seen = `${last?.id} ${last?.state}`)) return false;
      await past.load();
      return true;
    },
    setPaused(now, reason) {
      doubtful = reason != null;
      paused = $("start-run").disabled = now;
      fill("pause", paused ? "Resume advice" : "Pause advice");
    },
  };
}

function progress(run) {
  const done = run.advised + run.failed;
  const left = done >= run.members ? "Publishing…" : run.secondsLeft != null && `About ${duration(run.secondsLeft)} left`;
  return el(
    "div.progress",
    el("div.heading", el("strong", `Advised ${count(run.advised)} of ${plural(run.members, "member")}`), el("span.note", left)),
    el("progress", { max: Math.max(1, run.members), value: done, "aria-label": "Progress of the run" }),
  );
}

const took = (run) => duration((new Date(run.endedAt) - new Date(run.startedAt)) / 1000);
const duration = (seconds) => (seconds < 120 ? `${Math.max(1, Math.round(seconds))} s` : `${Math.round(seconds / 60)} min`);
