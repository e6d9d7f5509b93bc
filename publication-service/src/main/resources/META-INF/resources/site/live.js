// Keeps the levels on a page current, and says so when they are not. The server decides each state; between its
// answers this only moves a level on, or takes "Live" away.
import { levelText, timeText } from "./plot.js";

/** @typedef {{index: string, time: string, level: number, stale?: boolean}} Level */

const SILENCE_MILLIS = 15_000;
const REFRESH_MILLIS = 2_000;
const alarm = /** @type {HTMLElement} */ (document.getElementById("alarm"));

/** @type {Map<string, HTMLElement>} */
let tickers = new Map();
/** @type {EventSource | undefined} */
let source;
let query = "";
let heardAt = 0;
let serverAheadMillis = 0;
let lost = false;
let feed = "";
let refreshTimer = 0;

/** @type {(ticker: HTMLElement, name: string) => HTMLElement} */
const field = (ticker, name) => /** @type {HTMLElement} */ (ticker.querySelector(`[data-field="${name}"]`));

/** @type {(ticker: HTMLElement) => boolean} */
const looksLive = (ticker) => ticker.dataset.state === "live" || ticker.dataset.state === "delayed";

/** @type {(ticker: HTMLElement) => boolean} */
const isFresh = (ticker) =>
  (Number(ticker.dataset.second) + Number(ticker.dataset.liveFor)) * 1000 >= Date.now() + serverAheadMillis;

/** @type {(ticker: HTMLElement, state: string, text: string) => void} */
function setState(ticker, state, text) {
  ticker.dataset.state = state;
  field(ticker, "state").textContent = text;
}

/** Asks the server for the page's figures anew. A burst of news makes one request. @type {() => void} */
function refresh() {
  refreshTimer ||= window.setTimeout(() => {
    refreshTimer = 0;
    document.body.dispatchEvent(new Event("refresh"));
  }, REFRESH_MILLIS);
}

/** @type {(level: Level) => void} */
function show({ index, time, level, stale }) {
  const ticker = tickers.get(index);
  const second = Date.parse(time) / 1000;
  if (!ticker || second <= Number(ticker.dataset.second) || ticker.dataset.state === "terminated") {
    return;
  }
  ticker.dataset.second = String(second);
  field(ticker, "level").textContent = levelText(level, Number(ticker.dataset.decimals));
  field(ticker, "time").textContent = timeText(second, ticker.dataset.zone ?? "UTC");
  const percent = (level / Number(ticker.dataset.reference) - 1) * 100;
  if (Number.isFinite(percent)) {
    const size = levelText(Math.abs(percent), 2);
    const [sign, trend] = size === "0.00" ? ["", "flat"] : percent > 0 ? ["+", "up"] : ["−", "down"];
    Object.assign(field(ticker, "change"), { textContent: `${sign}${size}%`, className: trend });
  }
  if (stale && feed !== "silent") {
    setState(ticker, "stale", "Not updating");
  } else if (isFresh(ticker) && feed !== "silent") {
    const delayed = ticker.dataset.delayed === "true";
    setState(ticker, delayed ? "delayed" : "live", delayed ? "Delayed" : "Live");
  } else {
    refresh();
  }
  document.dispatchEvent(new CustomEvent("level", { detail: { second, level } }));
}

/** @type {() => void} */
function warn() {
  alarm.hidden = !lost && feed !== "silent";
  const text = lost
    ? "The connection is lost, and these levels are not live. This page keeps trying to reconnect."
    : "The price feed is silent. No live level is distributed until it resumes.";
  if (alarm.textContent !== text) {
    alarm.textContent = text;
  }
  for (const ticker of [...tickers.values()].filter(looksLive)) {
    if (lost) {
      setState(ticker, "offline", "No connection");
    } else if (feed === "silent") {
      setState(ticker, "feed_silent", "Feed silent");
    } else if (!isFresh(ticker)) {
      setState(ticker, "stale", "Not updating");
      refresh();
    }
  }
}

/** @type {(news: {state: string, time: string}) => void} */
function hear({ state, time }) {
  heardAt = Date.now();
  serverAheadMillis = Date.parse(time) - heardAt;
  if (lost || (feed && feed !== state)) {
    refresh();
  }
  lost = false;
  feed = state;
  warn();
}

/** @type {() => void} */
function connect() {
  source?.close();
  source = undefined;
  heardAt = Date.now();
  if (query) {
    source = new EventSource(`/live?${query}`);
    source.addEventListener("feed", (event) => hear(JSON.parse(event.data)));
    source.addEventListener("levels", (event) => JSON.parse(event.data).forEach(show));
    for (const kind of ["close", "restatement", "withdrawal", "reset", "announcement"]) {
      source.addEventListener(kind, refresh);
    }
    source.addEventListener("error", lose);
  }
}

/** @type {() => void} */
function lose() {
  lost = true;
  warn();
}

/** Finds the levels that the page now shows. A hidden tab gives up its stream, of which a browser allows only six. @type {() => void} */
function scan() {
  const found = /** @type {HTMLElement[]} */ ([...document.querySelectorAll("[data-index]")]);
  tickers = new Map(found.map((ticker) => [ticker.dataset.index ?? "", ticker]));
  const wanted = document.hidden ? "" : String(new URLSearchParams([...tickers.keys()].map((id) => ["index", id])));
  if (wanted !== query) {
    query = wanted;
    connect();
  }
  warn();
}

serverAheadMillis = Number(document.querySelector("[data-now]")?.getAttribute("data-now")) - Date.now();
scan();
document.addEventListener("htmx:afterSettle", scan);
document.addEventListener("htmx:sendError", lose);
document.addEventListener("htmx:responseError", lose);
document.addEventListener("visibilitychange", () => {
  scan();
  refresh();
});
window.addEventListener("offline", lose);
window.setInterval(() => {
  if (source && Date.now() - heardAt > SILENCE_MILLIS) {
    lose();
    connect();
  }
  warn();
}, 1000);
