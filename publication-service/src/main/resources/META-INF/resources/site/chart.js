// The charts of an index's page.
import "./live.js";
import { DAY_SECONDS, dateText, draw, drawExposure, drawMarks, inRange, keepFitting, levelText, marksOn, plots, say, shadeBacktest, showKey, timeText } from "./plot.js";

/** @typedef {import("./plot.js").Closes} Closes */
/** @typedef {{times: number[], levels: number[]}} Day */
/** @typedef {[number[], (number | null)[]]} Points */
/** @typedef {import("uplot")} Plot */

/** @type {(id: string) => HTMLElement} */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

const link = byId("chart").dataset.link;
const zone = byId("quote").dataset.zone ?? "UTC";
const decimals = Number(byId("quote").dataset.decimals);
const rangeButtons = /** @type {HTMLElement[]} */ ([...document.querySelectorAll("[data-range]")]);

// The address keeps the choice, so that a variant opens with the same chart.
const chosen = new URLSearchParams(location.hash.slice(1));
let range = rangeButtons.find((button) => button.dataset.range === chosen.get("period"))?.dataset.range ?? "all";
let logarithmic = chosen.has("log");
/** @type {Closes | undefined} */
let closes;
/** @type {Day | undefined} */
let day;
/** @type {{second: number, level: number} | undefined} The intraday level that follows the last close. */
let newest;

/** @type {() => Points} */
function levelPoints() {
  if (range === "day") {
    return [day?.times ?? [], day?.levels ?? []];
  }
  const [times, levels] = inRange(closes?.days ?? [], closes?.levels ?? [], range);
  if (newest && !(newest.second <= times[times.length - 1])) {
    times.push(newest.second);
    levels.push(newest.level);
  }
  return [times, logarithmic ? levels.map((level) => level || null) : levels];
}

/** The date of the close under the cursor, if it is on one. @type {(plot: Plot) => number | undefined} */
function closeAtCursor(plot) {
  const epochDay = plot.data[0][plot.cursor.idx ?? -1] / DAY_SECONDS;
  return range !== "day" && closes?.days.includes(epochDay) ? epochDay : undefined;
}

/** @type {(plot: Plot) => void} */
function read(plot) {
  const position = plot.cursor.idx ?? -1;
  const [second, level] = [plot.data[0][position], plot.data[1][position]];
  const epochDay = closeAtCursor(plot);
  let text = range === "day" ? `${dateText(plot.data[0][0], zone)}, times in ${zone}` : "Click on the chart to open a close.";
  if (level != null) {
    const marks = closes ? marksOn(closes, epochDay ?? NaN) : [];
    text = [epochDay === undefined ? timeText(second, zone) : dateText(second, "UTC"), levelText(level, decimals), ...marks].join(" · ");
  }
  byId("reading").textContent = text;
}

/** @type {() => void} */
function drawAll() {
  if (!closes) {
    return;
  }
  rangeButtons.forEach((button) => button.setAttribute("aria-pressed", String(button.dataset.range === range)));
  byId("log").setAttribute("aria-pressed", String(logarithmic));
  const marked = range === "day" ? undefined : closes;
  showKey(document, marked);
  const plot = draw(byId("chart"), levelPoints(), {
    ...(marked ? {} : { timeZone: zone, hours: true, empty: "There are no intraday levels yet. They appear here as they are published." }),
    scale: { distr: logarithmic && marked ? 3 : 1 },
    hooks: {
      drawClear: [(/** @type {Plot} */ drawn) => marked && shadeBacktest(drawn, marked)],
      draw: [(/** @type {Plot} */ drawn) => marked && drawMarks(drawn, marked)],
      setCursor: [read],
      ready: [read],
    },
  });
  plot?.over.addEventListener("click", () => {
    const epochDay = closeAtCursor(plot);
    if (epochDay !== undefined) {
      location.assign(`${link}/closes/${new Date(epochDay * DAY_SECONDS * 1000).toISOString().slice(0, 10)}`);
    }
  });
  if (byId("exposure")) {
    drawExposure(byId("exposure"), closes, range);
  }
}

/** @type {() => void} */
function remember() {
  history.replaceState(null, "", `#period=${range}${logarithmic ? "&log" : ""}`);
  passOn();
}

/** @type {() => void} */
function passOn() {
  document.querySelectorAll(".variants a").forEach((variant) => Object.assign(variant, { hash: location.hash }));
}

/** @type {(file: string) => Promise<any>} */
async function fetchJson(file) {
  const reply = await fetch(`${link}/${file}`);
  if (!reply.ok) {
    throw new Error(`${file}: ${reply.status}`);
  }
  return reply.json();
}

/** @type {() => Promise<void>} */
async function load() {
  try {
    [closes, day] = await Promise.all([fetchJson("chart.json"), range === "day" ? fetchJson("day.json") : undefined]);
    const { second, intraday } = byId("quote").dataset;
    newest = intraday ? { second: Number(second), level: Number(intraday) } : undefined;
    drawAll();
  } catch {
    say(byId("chart"), "The chart could not be loaded. Choose a period to try again.");
  }
}

document.addEventListener("level", (event) => {
  const { second, level } = /** @type {CustomEvent<{second: number, level: number}>} */ (event).detail;
  newest = { second, level };
  byId("quote").dataset.intraday = String(level);
  if (day && !(second <= day.times[day.times.length - 1])) {
    if (day.times.length && dateText(second, zone) !== dateText(day.times[0], zone)) {
      day = { times: [], levels: [] };
    }
    day.times.push(second);
    day.levels.push(level);
  }
  const plot = plots.get(byId("chart"));
  if (plot) {
    plot.setData(levelPoints());
  } else {
    drawAll();
  }
});
for (const button of rangeButtons) {
  button.addEventListener("click", () => {
    range = button.dataset.range ?? "all";
    remember();
    load();
  });
}
byId("log").addEventListener("click", () => {
  logarithmic = !logarithmic;
  remember();
  drawAll();
});
byId("print").addEventListener("click", () => print());
document.addEventListener("htmx:afterSettle", (event) => /** @type {Element} */ (event.target).id === "quote" && load());
keepFitting(byId("chart"), drawAll);
passOn();
load();
