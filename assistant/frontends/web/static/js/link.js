// The stream from the kitchen: pairing, noticing that it has fallen silent, and finding it again.

import { ask } from "./api.js";
import { live, page, redraw } from "./state.js";

const SILENCE = 5000; // The kitchen speaks at least every two seconds.
const RETRY = 1000;

let source = null;
let timer;
let attempt = 0;
let key = null;

/** Pair with this key, or with the address that holds it. */
export function pair(text) {
  key = text.match(/[\w-]+(?=\s*$)/)?.[0] ?? "none";
  return connect();
}

export function keepLinked() {
  const scanned = () => {
    if (!location.hash.startsWith("#key=")) return false;
    pair(location.hash);
    history.replaceState(null, "", "/");
    return true;
  };
  addEventListener("hashchange", scanned);
  addEventListener("online", connect);
  addEventListener("offline", lose);
  document.addEventListener("visibilitychange", () => {
    // A browser has six connections for all its tabs, so one that is hidden keeps its own only to ring.
    if (document.hidden && !live.timers.length) return drop();
    if (document.hidden || page.link === "unpaired") return;
    if (Date.now() - page.heardAt > SILENCE) become("lost");
    connect();
  });
  if (!scanned()) connect();
}

async function connect() {
  const mine = drop();
  try {
    await ask("pair", {}, { seconds: 4, headers: key ? { Authorization: `Bearer ${key}` } : {} });
    key = null;
  } catch (error) {
    if (mine !== attempt) return;
    if (error.status !== 401) return lose();
    if (!key) return become("unpaired");
    page.wrongKey = true;
    key = null;
    return connect(); // A browser that scans an old code may be paired all the same.
  }
  if (mine !== attempt) return;
  source = new EventSource("/api/events");
  source.onerror = lose;
  source.onmessage = (event) => {
    Object.assign(live, JSON.parse(event.data));
    page.heardAt = Date.now();
    after(SILENCE, lose);
    become("live");
  };
  after(SILENCE, lose);
}

function lose() {
  drop();
  if (page.link !== "unpaired") become("lost");
  after(RETRY, connect);
}

function drop() {
  clearTimeout(timer);
  source?.close();
  source = null;
  return ++attempt;
}

function after(milliseconds, call) {
  clearTimeout(timer);
  timer = setTimeout(call, milliseconds);
}

function become(link) {
  page.link = link;
  redraw();
}
