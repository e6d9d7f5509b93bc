// A sweep's report: sorts the table, and draws the heat map and the curves of its rows.
import { DAY_SECONDS, colour, dateText, draw, firstInRange, levelText, shadeBacktest } from "./plot.js";
import { COLOURS, DASHES, control, find, findAll, label, rebased } from "./lines.js";

/** @typedef {{body: HTMLElement, number: number, settings: HTMLElement[], figures: HTMLElement[][]}} Row */

const ROWS_AT_FIRST = 60;
const MOST_LABELLED_COLUMNS = 12;
const WIDEST_LINEAR_RANGE = 20;
const LONGEST_LINE_NAME = 24;

/** Its figures are by period, and then by column. @type {Row[]} */
const rows = findAll(document, "#rows tbody").map((body) => ({
  body,
  number: Number(body.dataset.row),
  settings: findAll(body, "[data-setting]"),
  figures: findAll(body, "tr").map((line) => findAll(line, "[data-figure]")),
}));
const periods = findAll(document, "[data-part]");

/** @type {(tag: string, properties?: object, ...children: (Node | string)[]) => HTMLElement} */
function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** NaN if the row has no such figure. @type {(row: Row, period: number, column: number) => number} */
const figureOf = (row, period, column) => parseFloat(row.figures[period]?.[column]?.dataset.figure ?? "");
/** @type {(cell: HTMLElement | null) => number} */
const numberIn = (cell) => Number(cell?.textContent?.replace(/[,%]/g, "").replace("−", "-") || NaN);

/** @type {(section: HTMLElement) => void} */
function showTable(section) {
  const more = find(section, ".more");
  let sortedBy = find(section, "[data-by=row]");
  let way = 1;
  let period = 0;
  let most = ROWS_AT_FIRST;
  /** @type {(heading: HTMLElement) => (row: Row) => number} */
  const keyOf = (heading) => {
    const by = heading.dataset.by;
    const column = findAll(section, `[data-by=${by}]`).indexOf(heading);
    if (by === "setting") {
      const numeric = rows.every((row) => !isNaN(numberIn(row.settings[column])));
      return (row) => (numeric ? numberIn(row.settings[column]) : Number(row.settings[column].dataset.setting));
    }
    return by === "figure" ? (row) => figureOf(row, period, column) : (row) => numberIn(find(row.body, `[data-${by}]`));
  };
  const arrange = () => {
    const key = keyOf(sortedBy);
    const keyed = rows.map((row) => ({ body: row.body, key: way * key(row) }));
    // A row without the figure comes last either way.
    keyed.sort((one, other) => Number(isNaN(one.key)) - Number(isNaN(other.key)) || one.key - other.key || 0);
    keyed.forEach(({ body }, place) => (body.hidden = place >= most));
    find(section, "table").append(...keyed.map(({ body }) => body));
    findAll(section, "[data-by]").forEach((heading) => (heading.ariaSort = heading !== sortedBy ? null : way > 0 ? "ascending" : "descending"));
    periods.forEach((button, place) => (button.ariaPressed = String(place === period)));
    more.hidden = rows.length <= most;
    find(more, "span").textContent = `These are the first ${most} of ${levelText(rows.length, 0)}, in this order.`;
  };
  section.addEventListener("click", (event) => {
    const button = /** @type {HTMLElement} */ (event.target).closest("button");
    if (!button) {
      return;
    }
    const heading = /** @type {HTMLElement | null} */ (button.closest("[data-by]"));
    if (heading) {
      way = heading === sortedBy ? -way : heading.classList.contains("number") ? -1 : 1;
      sortedBy = heading;
    } else if (periods.includes(button)) {
      period = periods.indexOf(button);
    } else {
      most = Infinity;
    }
    arrange();
  });
  if (rows.length > most && find(section, "[data-first]")) {
    [sortedBy, way] = [find(section, "[data-first]"), -1];
  }
  arrange();
}

/** @type {(row: Row, axis: number) => number} */
const positionOf = (row, axis) => Number(row.settings[axis].dataset.setting);

/** The values of each setting, in their order. @type {string[][]} */
const axisValues = rows[0].settings.map((_cell, axis) => {
  /** @type {string[]} */
  const values = [];
  rows.forEach((row) => (values[positionOf(row, axis)] = row.settings[axis].textContent ?? ""));
  return values;
});

/** One map. With a single setting, `down` is -1. @type {(shown: Row[], period: number, column: number, down: number, across: number, names: string[], caption: string) => HTMLElement} */
function heatMap(shown, period, column, down, across, names, caption) {
  // As they are shown, so that digits which nobody sees make no difference in colour.
  const shownFigure = (/** @type {Row} */ row) => numberIn(row.figures[period]?.[column]);
  const known = shown.filter((row) => !isNaN(shownFigure(row))).sort((one, other) => shownFigure(one) - shownFigure(other));
  const [lowest, highest] = [known[0], known[known.length - 1]].map((row) => row && shownFigure(row));
  const dense = axisValues[across].length > MOST_LABELLED_COLUMNS;
  const every = Math.ceil(axisValues[across].length / (dense ? 5 : MOST_LABELLED_COLUMNS));
  const lines = (axisValues[down] ?? [""]).map((value) => element("tr", {}, element("th", { scope: "row" }, value)));
  for (const row of shown) {
    const figure = shownFigure(row);
    const text = row.figures[period]?.[column]?.textContent ?? "×";
    const heat = isNaN(figure) ? 0 : highest > lowest ? 0.08 + (0.87 * (figure - lowest)) / (highest - lowest) : 0.3;
    const cell = element("td", { title: `Row ${row.number}: ${row.body.dataset.label}: ${text}`, className: row.body.className }, text);
    // White and black are both hard to read on the middle shades, so those are left out.
    cell.style.setProperty("--heat", `${100 * (dense ? heat : heat > 0.6 ? 0.5 + heat / 2 : heat * 0.9)}%`);
    cell.classList.toggle("none", isNaN(figure));
    cell.classList.toggle("strong", heat > 0.6);
    lines[down < 0 ? 0 : positionOf(row, down)].append(cell);
  }
  const span = dense && known.length ? [known[0], known[known.length - 1]].map((row) => row.figures[period][column].textContent).join(" to ") : "";
  const table = element(
    "table",
    { className: dense ? "dense" : "" },
    element("caption", {}, caption, " ", element("small", {}, span)),
    element(
      "thead",
      {},
      element("tr", {}, element("td"), element("th", { colSpan: axisValues[across].length }, names[across])),
      element("tr", {}, element("th", {}, names[down] ?? ""), ...axisValues[across].map((value, place) => element("th", { scope: "col" }, place % every ? "" : value))),
    ),
    element("tbody", {}, ...lines),
  );
  const longest = Math.max(...[...(axisValues[down] ?? []), ...(names[down] ?? "").split(" ")].map((text) => text.length));
  table.style.setProperty("--names", `${Math.min(18, longest + 2)}ch`);
  return element("div", { className: "scrolls" }, table);
}

/** @type {(section: HTMLElement) => void} */
function showMaps(section) {
  const [figure, down, across, ...held] = /** @type {HTMLSelectElement[]} */ (findAll(section, "select"));
  const names = [...down.options].map((option) => option.text);
  const home = rows.find((row) => row.body.classList.contains("defined")) ?? rows.find((row) => row.figures[0].length) ?? rows[0];
  held.forEach((select, axis) => {
    select.append(...axisValues[axis].map((value) => element("option", {}, value)));
    select.selectedIndex = positionOf(home, axis);
  });
  // The setting with fewer values goes across, where there is less room.
  const [first, second = -1] = names.map((_name, axis) => axis).sort((one, other) => axisValues[other].length - axisValues[one].length);
  [down.selectedIndex, across.selectedIndex] = second < 0 ? [-1, first] : [first, second];
  /** @type {(select: HTMLSelectElement, hidden: boolean) => void} */
  const hide = (select, hidden) => void (/** @type {HTMLElement} */ (select.parentElement).hidden = hidden);
  [down, across].forEach((select) => hide(select, second < 0));
  const paint = () => {
    const free = [down.selectedIndex, across.selectedIndex];
    held.forEach((select, axis) => hide(select, free.includes(axis)));
    const shown = rows.filter((row) => held.every((select, axis) => free.includes(axis) || positionOf(row, axis) === select.selectedIndex));
    const fixed = held.flatMap((select, axis) => (free.includes(axis) ? [] : [`${names[axis]} ${select.value}`]));
    const maps = (periods.length ? ["whole history", "before the split", "after the split"] : [""]).map((period, place) =>
      heatMap(shown, place, figure.selectedIndex, free[0], free[1], names, [figure.value, period, ...fixed].filter(Boolean).join(", ")),
    );
    const width = 74 + 52 * Math.min(axisValues[free[1]].length, MOST_LABELLED_COLUMNS);
    find(section, ".maps").style.setProperty("--least", `${Math.max(300, width)}px`);
    find(section, ".maps").replaceChildren(...maps);
  };
  section.addEventListener("change", (event) => {
    if (down.selectedIndex === across.selectedIndex) {
      (event.target === down ? across : down).selectedIndex = down.selectedIndex === first ? second : first;
    }
    paint();
  });
  section.hidden = figure.selectedIndex < 0;
  paint();
}

/** @type {(section: HTMLElement) => void} */
function showCurves(section) {
  /** @type {{dates: number[][], lines: Record<number, {days: number, levels: number[]}>}} */
  const { dates, lines } = JSON.parse(section.dataset.curves ?? "");
  /** @type {(number: number) => {days: number[], levels: number[]}} */
  const closesOf = (number) => ({ days: dates[lines[number].days], levels: lines[number].levels });
  /** @type {(row: Row) => boolean} */
  const isTicked = (row) => /** @type {HTMLInputElement} */ (find(row.body, "input")).checked;
  const growths = rows.filter(isTicked).flatMap((row) => lines[row.number].levels.map((level) => level / lines[row.number].levels[0] || 1));
  const spread = growths.reduce((most, growth) => Math.max(most, growth), 1) / growths.reduce((least, growth) => Math.min(least, growth), 1);
  /** @type {(range: string, logarithmic: boolean) => void} */
  const paint = (range, logarithmic) => {
    const drawn = rows.filter(isTicked).map((row, place) => ({
      row: row.body,
      name: `Row ${row.number}: ${row.body.dataset.label}`,
      closes: closesOf(row.number),
      stroke: `--line-${place % (COLOURS - 1)}`,
      dash: DASHES[Math.floor(place / (COLOURS - 1)) % DASHES.length],
    }));
    const days = [...new Set(drawn.flatMap((line) => line.closes.days))].sort((one, other) => one - other);
    if (drawn.length && lines[0]) {
      drawn.push({ row: section, name: section.dataset.label ?? "", closes: closesOf(0), stroke: `--line-${COLOURS - 1}`, dash: DASHES[2] });
    }
    const tables = drawn.map((line) => rebased(line.closes, days[firstInRange(days, range)], logarithmic));
    /** @type {(second: number) => void} */
    const read = (second) => {
      const entries = drawn.map((line, place) => {
        const [times, values] = tables[place];
        const value = second > times[times.length - 1] && Number.isFinite(second) ? null : values[times.findLastIndex((time) => time <= second)];
        const sample = element("i");
        Object.assign(sample.style, { color: `var(${line.stroke})`, borderTopStyle: line.dash.length ? "dotted" : "solid" });
        return element("span", {}, sample, line.name, element("b", {}, value == null ? "–" : levelText(value, 2)));
      });
      const last = Math.min(second, days[days.length - 1] * DAY_SECONDS);
      find(section, ".legend").replaceChildren(element("span", {}, drawn.length ? dateText(last, "UTC") : ""), ...entries);
    };
    const before = { days: [Number(section.dataset.split)], levels: [], backtestDays: Number("split" in section.dataset), marks: {}, exposures: [] };
    const named = drawn.every((line) => (line.row.dataset.label ?? "").length <= LONGEST_LINE_NAME);
    draw(find(section, ".chart"), drawn.length ? uPlot.join(tables) : [[]], {
      empty: drawn.length ? undefined : "Tick a row of the table to draw it.",
      scale: { distr: logarithmic ? 3 : 1 },
      series: drawn.map((line) => ({ stroke: colour(line.stroke), width: 1.25, dash: line.dash.map((length) => length * devicePixelRatio), spanGaps: true })),
      hooks: {
        drawClear: [(/** @type {Plot} */ plot) => shadeBacktest(plot, before)],
        draw: named ? [(/** @type {Plot} */ plot) => label(plot, tables, drawn)] : [],
        setCursor: [(/** @type {Plot} */ plot) => read(plot.data[0][plot.cursor.idx ?? -1] ?? Infinity)],
      },
    });
    read(Infinity);
  };
  find(document, "#rows").addEventListener("change", control(section, paint, spread > WIDEST_LINEAR_RANGE));
}

showTable(find(document, "#rows"));
showMaps(find(document, "#map"));
showCurves(find(document, "#curves"));
find(document, "#print").addEventListener("click", () => print());
