// The charts, drawn by Chart.js. Each has the same figures beside it as a table or as text.
import { $ } from "./dom.js";
import { chance, percent } from "./format.js";


const style = getComputedStyle(document.documentElement);
/** Read at each drawing, so that a chart follows a change to dark mode. */
export const colour = (name) => () => style.getPropertyValue("--" + name).trim();

/** Fetched apart from the page, which does without it. */
const library = import("./chart-library.js").then(
  () => {
    const { Chart } = window;
    Chart.defaults.font.family = style.fontFamily;
    Chart.defaults.animation = false;
    Chart.defaults.maintainAspectRatio = false;
    Chart.defaults.plugins.legend.display = false;
    Chart.defaults.plugins.tooltip.displayColors = false;
    for (const media of ["(prefers-color-scheme: dark)", "print"]) {
      matchMedia(media).addEventListener("change", () =>
        Object.values(Chart.instances).forEach((chart) => {
          chart.update();
          chart.resize();
        }),
      );
    }
    return Chart;
  },
  () => {
    document.body.classList.add("no-charts");
    document.querySelectorAll(".chart ~ details").forEach((figures) => (figures.open = true));
  },
);

export async function draw(id, datasets, x, y, tooltip, type = "line") {
  const Chart = await library;
  if (!Chart) return;
  const axis = (own, grid) => ({
    type: "linear",
    border: { display: false },
    grid,
    ...own,
    ticks: { color: colour("soft"), maxRotation: 0, maxTicksLimit: 7, ...own.ticks },
  });
  Chart.getChart(id)?.destroy();
  new Chart($(id), {
    type,
    data: { datasets },
    options: {
      layout: { padding: { top: 4, right: 4 } },
      interaction: { mode: "nearest", axis: "x", intersect: false },
      elements: { point: { radius: 0 }, line: { borderWidth: 0 } },
      scales: {
        x: axis({ ticks: { precision: 0, callback: String }, ...x }, { display: false }),
        y: axis(y, { color: colour("line"), drawTicks: false }),
      },
      plugins: { tooltip: { callbacks: { title: ([item]) => (type === "bar" ? item.label : String(item.parsed.x)), label: tooltip } } },
    },
  });
}

export const dashed = { borderColor: colour("ink"), borderWidth: 1.5, borderDash: [5, 4], pointHoverRadius: 0 };
const solid = { borderColor: colour("accent"), backgroundColor: colour("accent"), borderWidth: 2.5 };

export function drawFan(id, { recommendation: advice, byYear }, { about, short }) {
  const years = [{ year: advice.year, p10: advice.balance, p50: advice.balance, p90: advice.balance }, ...byYear];
  const line = (value) => years.map((at) => ({ x: at.year, y: value(at) }));
  draw(
    id,
    [
      { label: "1 in 10 above", data: line((at) => at.p90), fill: 2, backgroundColor: colour("accent-wash") },
      { label: "Middle", data: line((at) => at.p50), ...solid },
      { label: "1 in 10 below", data: line((at) => at.p10) },
      ...(advice.phase ? [] : [{ label: "Target", data: line(() => advice.target), ...dashed }]),
    ],
    { min: advice.year, max: years.at(-1).year },
    { ticks: { callback: (amount) => short(amount), padding: 8 } },
    (item) => `${item.dataset.label}: ${about(item.parsed.y)}`,
  );
}

const shares = { min: 0, max: 1, ticks: { callback: (share) => percent(share), stepSize: 0.25, padding: 12 } };

export function drawLasts(id, lasts, isForLife) {
  const line = (field) => lasts.map((at) => ({ x: at.age, y: at[field] }));
  draw(
    id,
    [
      { label: "Still paid in full", data: line("funded"), ...solid, clip: false },
      ...(isForLife ? [{ label: "Alive", data: line("alive"), ...dashed, clip: false }] : []),
    ],
    { min: lasts[0].age, max: lasts.at(-1).age },
    shares,
    (item) => `${item.dataset.label}: ${chance(item.parsed.y)}`,
  );
}

/** Each of the chances is `{when, probability}`, by year or by age. */
export function drawChances(id, chances, planned, onTrack) {
  const line = (value) => chances.map((at) => ({ x: at.when, y: value(at) }));
  const ifPlanned = (yes, no) => chances.map(({ when }) => (when === planned ? yes : no));
  draw(
    id,
    [
      {
        data: line((at) => at.probability),
        ...solid,
        clip: false,
        cubicInterpolationMode: "monotone",
        pointRadius: ifPlanned(7, 2.5),
        pointHoverRadius: ifPlanned(8, 4),
        pointBorderWidth: ifPlanned(3, 0),
        pointBackgroundColor: (point) => colour(point.raw?.x === planned ? "card" : "accent")(),
      },
      { data: line(() => onTrack), ...dashed },
    ],
    { min: chances[0]?.when, max: chances.at(-1)?.when },
    shares,
    (item) => (item.datasetIndex === 0 ? `Chance: ${chance(item.parsed.y)}` : `On track: ${percent(onTrack)}`),
  );
}
