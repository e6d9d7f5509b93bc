// The charts of a report: the indices on top of each other, and then each alone.
import { DAY_SECONDS, colour, dateText, draw, drawExposure, drawMarks, firstInRange, inRange, levelText, marksOn, shadeBacktest, showKey } from "./plot.js";
import { COLOURS, DASHES, control, find, findAll, label, rebased } from "./lines.js";

const DRAWN_AT_FIRST = 12;

/** @type {Map<string, Closes>} */
const histories = new Map(findAll(document, "[data-closes]").map((sheet) => [sheet.id, JSON.parse(sheet.dataset.closes ?? "")]));

/** @type {(sheet: HTMLElement, closes: Closes) => void} */
function showSheet(sheet, closes) {
  /** @type {(plot: Plot) => void} */
  const read = (plot) => {
    const position = plot.cursor.idx ?? -1;
    const [second, level] = [plot.data[0][position], plot.data[1][position]];
    find(sheet, ".reading").textContent =
      level == null ? "" : [dateText(second, "UTC"), levelText(level, Number(sheet.dataset.decimals)), ...marksOn(closes, second / DAY_SECONDS)].join(" · ");
  };
  showKey(sheet, closes);
  control(sheet, (range, logarithmic) => {
    draw(find(sheet, ".levels"), inRange(closes.days, logarithmic ? closes.levels.map((level) => level || null) : closes.levels, range), {
      scale: { distr: logarithmic ? 3 : 1 },
      hooks: { drawClear: [(/** @type {Plot} */ plot) => shadeBacktest(plot, closes)], draw: [(/** @type {Plot} */ plot) => drawMarks(plot, closes)], setCursor: [read] },
    });
    findAll(sheet, ".exposure").forEach((box) => drawExposure(box, closes, range));
  });
}

/** @type {(overlay: HTMLElement) => void} */
function showOverlay(overlay) {
  const lines = findAll(overlay, "[data-sheet]")
    .filter((row) => histories.has(row.dataset.sheet ?? ""))
    .map((row, place) => {
      const line = {
        row,
        closes: /** @type {Closes} */ (histories.get(row.dataset.sheet ?? "")),
        box: /** @type {HTMLInputElement} */ (find(row, "input")),
        stroke: `--line-${place % COLOURS}`,
        dash: DASHES[Math.floor(place / COLOURS) % DASHES.length],
      };
      line.box.checked = place < DRAWN_AT_FIRST;
      Object.assign(find(row, ".sample").style, { stroke: `var(${line.stroke})`, strokeDasharray: line.dash.join(" ") });
      return line;
    });
  const redraw = control(overlay, (range, logarithmic) => {
    const drawn = lines.filter((line) => line.box.checked);
    const days = [...new Set(drawn.flatMap((line) => line.closes.days))].sort((one, other) => one - other);
    const tables = drawn.map((line) => rebased(line.closes, days[firstInRange(days, range)], logarithmic));
    /** @type {(second: number) => void} */
    const read = (second) => {
      find(overlay, ".reading").textContent = Number.isFinite(second) ? dateText(second, "UTC") : "";
      for (const line of lines) {
        const [times, values] = tables[drawn.indexOf(line)] ?? [[], []];
        const value = Number.isFinite(second) && second > times[times.length - 1] ? null : values[times.findLastIndex((time) => time <= second)];
        find(line.row, ".rebased").textContent = value == null ? "–" : levelText(value, 2);
      }
    };
    draw(find(overlay, ".chart"), drawn.length ? uPlot.join(tables) : [[]], {
      empty: drawn.length ? undefined : "Tick an index below to draw it.",
      scale: { distr: logarithmic ? 3 : 1 },
      series: drawn.map((line) => ({ stroke: colour(line.stroke), width: 1.25, dash: line.dash.map((length) => length * devicePixelRatio), spanGaps: true })),
      hooks: {
        draw: [(/** @type {Plot} */ plot) => label(plot, tables, drawn)],
        setCursor: [(/** @type {Plot} */ plot) => read(plot.data[0][plot.cursor.idx ?? -1] ?? Infinity)],
      },
    });
    read(Infinity);
  });
  overlay.addEventListener("change", redraw);
}

findAll(document, "#overlay").forEach(showOverlay);
histories.forEach((closes, id) => showSheet(find(document, `#${id}`), closes));
find(document, "#print").addEventListener("click", () => print());
