// The chart that compares indices, each from 100.
import { label, rebased } from "./lines.js";
import { DAY_SECONDS, colour, dateText, draw, keepFitting, levelText, say } from "./plot.js";

/** @typedef {import("./plot.js").Closes} Closes */
/** @typedef {import("uplot")} Plot */

/** @type {(date?: string) => number} */
const epochDay = (date) => Date.parse(date ?? "") / 1000 / DAY_SECONDS;

/** @type {(row: HTMLElement, lastDay: number) => Promise<Closes>} */
async function closesOf(row, lastDay) {
  const reply = await fetch(`${row.dataset.link}/chart.json`);
  if (!reply.ok) {
    throw new Error(`chart.json: ${reply.status}`);
  }
  /** @type {Closes} */
  const closes = await reply.json();
  return { ...closes, days: closes.days.filter((day) => day <= lastDay) };
}

/** @type {(box: HTMLElement) => Promise<void>} */
async function show(box) {
  const rows = /** @type {HTMLElement[]} */ ([...document.querySelectorAll("[data-link]")]);
  const lines = rows.map((row, place) => ({ row, stroke: `--line-${place}` }));
  const histories = await Promise.all(rows.map((row) => closesOf(row, epochDay(box.dataset.to))));
  const log = /** @type {HTMLElement} */ (document.getElementById("log"));
  const redraw = () => {
    const logarithmic = log.getAttribute("aria-pressed") === "true";
    const tables = histories.map((closes) => rebased(closes, epochDay(box.dataset.from), logarithmic));
    /** @type {(plot: Plot) => void} */
    const read = (plot) => {
      const second = plot.data[0][plot.cursor.idx ?? plot.data[0].length - 1];
      document.getElementById("reading")?.replaceChildren(`Each from 100. Below are the values of ${dateText(second, "UTC")}.`);
      tables.forEach(([times, values], place) => {
        const value = values[times.findLastIndex((time) => time <= second)];
        rows[place].querySelector(".rebased")?.replaceChildren(value == null ? "–" : levelText(value, 2));
      });
    };
    draw(box, uPlot.join(tables), {
      scale: { distr: logarithmic ? 3 : 1 },
      series: lines.map((line) => ({ stroke: colour(line.stroke), width: 1.25, spanGaps: true })),
      hooks: { draw: [(/** @type {Plot} */ plot) => label(plot, tables, lines)], setCursor: [read], ready: [read] },
    });
  };
  log.addEventListener("click", () => {
    log.setAttribute("aria-pressed", String(log.getAttribute("aria-pressed") !== "true"));
    redraw();
  });
  keepFitting(box, redraw);
}

const chart = document.getElementById("chart");
if (chart) {
  show(chart).catch(() => say(chart, "The chart could not be loaded. Reload the page to try again."));
}
