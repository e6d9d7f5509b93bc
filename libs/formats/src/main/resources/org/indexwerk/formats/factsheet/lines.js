// Several lines in one chart, with its buttons: for the reports, and for the site's comparison.
import { DAY_SECONDS, colour, keepFitting } from "./plot.js";

export const COLOURS = 8;
export const DASHES = [[], [6, 2], [2, 2]];

/** @type {(within: ParentNode, selector: string) => HTMLElement} */
export const find = (within, selector) => /** @type {HTMLElement} */ (within.querySelector(selector));
/** @type {(within: ParentNode, selector: string) => HTMLElement[]} */
export const findAll = (within, selector) => /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]);

/** Wires up a chart's buttons, and gives what draws it anew. @type {(within: HTMLElement, paint: (range: string, logarithmic: boolean) => void, logarithmic?: boolean) => () => void} */
export function control(within, paint, logarithmic = false) {
  let range = "all";
  const redraw = () => {
    findAll(within, "[data-range]").forEach((button) => button.setAttribute("aria-pressed", String(button.dataset.range === range)));
    find(within, "[data-log]").setAttribute("aria-pressed", String(logarithmic));
    paint(range, logarithmic);
  };
  find(within, ".tools").addEventListener("click", (event) => {
    const { dataset } = /** @type {HTMLElement} */ (event.target);
    range = dataset.range ?? range;
    logarithmic = logarithmic !== "log" in dataset;
    redraw();
  });
  keepFitting(find(within, ".chart"), redraw);
  return redraw;
}

/** From 100 at the close that counts on the first day, or at the first after it. @type {(closes: {days: number[], levels: number[]}, firstDay: number, logarithmic: boolean) => Points} */
export function rebased({ days, levels }, firstDay, logarithmic) {
  const first = Math.max(0, days.findLastIndex((day) => day <= firstDay));
  const shown = days[days.length - 1] < firstDay || !levels[first] ? [] : days.slice(first);
  return [
    shown.map((day) => Math.max(day, firstDay) * DAY_SECONDS),
    shown.map((_day, i) => (logarithmic && !levels[first + i] ? null : (levels[first + i] / levels[first]) * 100)),
  ];
}

/** Names each line at its end, so that colour is not needed to tell them apart. @type {(plot: Plot, tables: Points[], lines: {row: HTMLElement, stroke: string}[]) => void} */
export function label(plot, tables, lines) {
  const { ctx, bbox } = plot;
  const height = 13 * devicePixelRatio;
  ctx.save();
  ctx.setLineDash([]);
  Object.assign(ctx, { font: `600 ${11 * devicePixelRatio}px ${getComputedStyle(document.body).fontFamily}`, textAlign: "left", textBaseline: "middle", lineJoin: "round", lineWidth: 4 * devicePixelRatio, strokeStyle: colour("--card") });
  const ends = tables.flatMap(([times, values], i) => {
    const last = values.findLastIndex((value) => value != null);
    const text = lines[i].row.dataset.label ?? "";
    const width = ctx.measureText(text).width;
    const x = Math.min(plot.valToPos(times[last], "x", true) + height / 3, bbox.left + bbox.width - width);
    return last < 0 ? [] : [{ text, width, x, y: plot.valToPos(values[last] ?? 0, "y", true) - height * 0.6, fill: colour(lines[i].stroke) }];
  });
  // Names that would cover each other move up, and those that then leave the chart push them down again.
  for (const way of [-1, 1]) {
    ends.sort((one, other) => way * (one.y - other.y));
    ends.forEach((end, i) => {
      const beside = ends.slice(0, i).filter((other) => end.x < other.x + other.width && other.x < end.x + end.width);
      end.y = way * Math.max(way * end.y, way > 0 ? height / 2 : -Infinity, ...beside.map((other) => way * other.y + height));
    });
  }
  for (const { text, x, y, fill } of ends) {
    ctx.fillStyle = fill;
    ctx.strokeText(text, x, y);
    ctx.fillText(text, x, y);
  }
  ctx.restore();
}
