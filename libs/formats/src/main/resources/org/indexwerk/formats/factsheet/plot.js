// Draws an index's history with uPlot, on the site and in a report alike.

/** @typedef {{days: number[], levels: number[], backtestDays: number, marks: Record<string, number[]>, exposures: (number | null)[]}} Closes */
/** @typedef {[number[], ...(number | null | undefined)[][]]} Points */
/** @typedef {{timeZone?: string, hours?: boolean, unit?: string, scale?: object, hooks?: object, series?: object[], empty?: string}} Look */
/** @typedef {import("uplot")} Plot */

export const DAY_SECONDS = 86_400;
const MARKS = { rebalance: ["◆", "--muted", 6], restatement: ["■", "--warn", 16], reset: ["▼", "--down", 26] };

/** @type {WeakMap<HTMLElement, Plot>} */
export const plots = new WeakMap();

/** @type {(name: string) => string} */
export const colour = (name) => getComputedStyle(document.body).getPropertyValue(name);

/** @type {(level: number, decimals: number) => string} */
export const levelText = (level, decimals) =>
  level.toLocaleString("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });

/** @type {(second: number, timeZone: string) => string} */
export function timeText(second, timeZone) {
  const format = new Intl.DateTimeFormat("en-US", { timeZone, dateStyle: "medium", timeStyle: "medium", hourCycle: "h23" });
  const part = Object.fromEntries(format.formatToParts(second * 1000).map(({ type, value }) => [type, value]));
  return `${part.day} ${part.month} ${part.year}, ${part.hour}:${part.minute}:${part.second}`;
}

/** @type {(second: number, zone: string) => string} */
export const dateText = (second, zone) => timeText(second, zone).split(",")[0];

/** The position of the first close in a range: a number of months, "year", or else all. @type {(days: number[], range: string) => number} */
export function firstInRange(days, range) {
  if (range !== "year" && !Number(range)) {
    return 0;
  }
  const last = new Date(days[days.length - 1] * DAY_SECONDS * 1000);
  const [year, month] = [last.getUTCFullYear(), last.getUTCMonth()];
  const from = range === "year" ? Date.UTC(year, 0, 0) : Date.UTC(year, month - Number(range), last.getUTCDate());
  return Math.max(0, days.findLastIndex((epochDay) => epochDay * DAY_SECONDS * 1000 <= from));
}

/** @type {(days: number[], values: (number | null)[], range: string) => Points} */
export function inRange(days, values, range) {
  const first = firstInRange(days, range);
  return [days.slice(first).map((epochDay) => epochDay * DAY_SECONDS), values.slice(first)];
}

/** @type {(plot: Plot, closes: Closes) => void} */
export function shadeBacktest(plot, closes) {
  if (closes.backtestDays) {
    const end = closes.days[Math.min(closes.backtestDays, closes.days.length - 1)] * DAY_SECONDS;
    const { left, top, width, height } = plot.bbox;
    plot.ctx.save();
    plot.ctx.fillStyle = colour("--shade");
    plot.ctx.fillRect(left, top, Math.max(0, Math.min(width, plot.valToPos(end, "x", true) - left)), height);
    plot.ctx.restore();
  }
}

/** @type {(plot: Plot, closes: Closes) => void} */
export function drawMarks(plot, closes) {
  const { left, top, width, height } = plot.bbox;
  plot.ctx.save();
  Object.assign(plot.ctx, { font: `${11 * devicePixelRatio}px sans-serif`, textAlign: "center", textBaseline: "middle" });
  for (const [kind, [sign, name, lift]] of Object.entries(MARKS)) {
    plot.ctx.fillStyle = colour(String(name));
    for (const epochDay of closes.marks[kind]) {
      const x = plot.valToPos(epochDay * DAY_SECONDS, "x", true);
      if (x >= left - 1 && x <= left + width + 1) {
        plot.ctx.fillText(String(sign), x, top + height - Number(lift) * devicePixelRatio);
      }
    }
  }
  plot.ctx.restore();
}

/** The kinds of mark that a day has. @type {(closes: Closes, epochDay: number) => string[]} */
export const marksOn = (closes, epochDay) => Object.keys(MARKS).filter((kind) => closes.marks[kind].includes(epochDay));

/** Shows the entries of a chart's key that it has marks for. @type {(within: ParentNode, closes?: Closes) => void} */
export function showKey(within, closes) {
  for (const key of /** @type {NodeListOf<HTMLElement>} */ (within.querySelectorAll("[data-mark]"))) {
    const kind = key.dataset.mark ?? "";
    key.hidden = !(kind === "backtest" ? closes?.backtestDays : closes?.marks[kind].length);
  }
}

/** @type {(second: number, step: number, timeZone: string, hours: boolean) => string} */
function tickText(second, step, timeZone, hours) {
  const [date, time] = timeText(second, timeZone).split(", ");
  const [dayOfMonth, month, year] = date.split(" ");
  if (step < DAY_SECONDS) {
    return hours ? time.slice(0, step < 60 ? 8 : 5) : time === "00:00:00" ? `${dayOfMonth} ${month}` : "";
  }
  return step >= 360 * DAY_SECONDS ? year : step >= 28 * DAY_SECONDS ? `${month} ${year}` : `${dayOfMonth} ${month}`;
}

/** Takes the place of what the box showed. @type {(box: HTMLElement, points: Points, look: Look) => Plot | undefined} */
export function draw(box, points, { timeZone = "UTC", hours = false, unit = "", scale = {}, hooks = {}, series, empty }) {
  plots.get(box)?.destroy();
  plots.delete(box);
  if (points[0].length < 2) {
    say(box, empty ?? "The chart starts with the second close.");
    return undefined;
  }
  box.replaceChildren();
  const axis = { stroke: colour("--muted"), font: `11px ${getComputedStyle(box).fontFamily}`, ticks: { show: false } };
  /** @type {(value: number | null) => string} */
  const valueText = (value) => (value == null ? "" : value.toLocaleString("en-US", { maximumSignificantDigits: 9 }) + unit);
  const lines = series ?? [{ stroke: colour("--accent"), fill: colour("--wash") }];
  const plot = new uPlot(
    {
      width: box.clientWidth,
      height: box.clientHeight,
      padding: [10, 0, 0, 28],
      legend: { show: false },
      cursor: { y: false, drag: { x: false, y: false } },
      tzDate: (second) => uPlot.tzDate(new Date(second * 1000), timeZone),
      scales: { y: scale },
      series: [{}, ...lines.map((line) => ({ width: 1.5, points: { show: false }, ...line }))],
      axes: [
        { ...axis, size: 28, space: 76, grid: { show: false }, values: (_plot, seconds, _axis, _space, step) => seconds.map((second) => tickText(second, step, timeZone, hours)) },
        { ...axis, side: 1, size: 60, grid: { stroke: colour("--rule"), width: 1 }, values: (_plot, values) => values.map(valueText) },
      ],
      hooks,
    },
    points,
    box,
  );
  plots.set(box, plot);
  return plot;
}

/** @type {(box: HTMLElement, closes: Closes, range: string) => void} */
export function drawExposure(box, closes, range) {
  const highest = closes.exposures.reduce((most, exposure) => Math.max(most ?? 0, exposure ?? 0), 100);
  draw(box, inRange(closes.days, closes.exposures, range), { unit: "%", scale: { range: [0, highest] } });
}

/** @type {(box: HTMLElement, text: string) => void} */
export function say(box, text) {
  box.replaceChildren(Object.assign(document.createElement("p"), { className: "placeholder", textContent: text }));
}

/** A canvas follows neither its box nor the style sheet by itself. @type {(box: HTMLElement, redraw: () => void) => void} */
export function keepFitting(box, redraw) {
  for (const query of ["(prefers-color-scheme: dark)", "print"]) {
    matchMedia(query).addEventListener("change", redraw);
  }
  new ResizeObserver(redraw).observe(box);
}
