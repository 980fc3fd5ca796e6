// All that the page knows. Whoever changes it calls `redraw`.

/** The parts that the kitchen sends, by the names in views/live.py. */
export const live = { stage: "opening", timers: [], cooks: [], chat: [], examples: [] };

/** This page's own state. `link` is "connecting", "live", "lost" or "unpaired". */
export const page = { link: "connecting", heardAt: 0, toast: null };

const painters = [];
let isDue = false;
let toastTimer;

export function onRedraw(paint) {
  painters.push(paint);
}

export function redraw() {
  if (isDue) return;
  isDue = true;
  queueMicrotask(() => {
    isDue = false;
    for (const paint of painters) paint();
  });
}

/** The second of the meal, which runs on by this device's clock while the kitchen is out of reach. */
export function now() {
  return (live.at ?? 0) + (Date.now() - page.heardAt) / 1000;
}

/** Say something for a few seconds, perhaps with an action: {label, run}. */
export function toast(text, action = null) {
  page.toast = text ? { text, action } : null;
  clearTimeout(toastTimer);
  if (text) toastTimer = setTimeout(() => toast(""), (action ? 15000 : 3000) + 50 * text.length);
  redraw();
}

/** A preference of this browser's. Where storage is refused, it lasts until the page is closed. */
export function preference(name, usual) {
  let value = usual;
  try {
    value = JSON.parse(localStorage.getItem(name)) ?? usual;
  } catch {}
  return {
    get: () => value,
    set(next) {
      value = next;
      try {
        localStorage.setItem(name, JSON.stringify(next));
      } catch {}
      redraw();
    },
  };
}
