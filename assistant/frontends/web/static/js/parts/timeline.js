// A plan as lanes of bars, and as a list by the clock, which is also how a screen reader gets it.

import { h } from "../dom.js";
import { inked } from "./controls.js";

const KEY = { work: "Hands on", wait: "Waiting", wash: "Washing-up", dinner: "Served" };

export function timelines({ timelines, cooks }) {
  return h(
    "div.timelines",
    { role: "img", "aria-label": "The plan as a timeline. The same is listed under Step by step." },
    timelines.map((one) => timeline(one, cooks, timelines.length > 1)),
    h(
      "p.key",
      Object.entries(KEY).map(([kind, words]) => h("span", h(`i.${kind}`), words)),
    ),
  );
}

function timeline({ from, lanes, ticks, served, now }, cooks, isOneOfMany) {
  const line = (kind) => (place) => h(`i.${kind}`, { "--from": `${place}%` });
  const bar = ([from, to, kind, colour]) =>
    h(`i.${kind}`, { "--from": `${from}%`, "--length": `${to - from}%`, ...inked(colour) });
  const lane = ({ kind, name, bars }) =>
    h(
      "div.lane",
      { class: `of-${kind}` },
      h("span", kind === "cook" && !cooks[1] ? "Your hands" : name),
      h("div.track", bars.map(bar)),
    );
  return h(
    "div.timeline",
    isOneOfMany && h("h3", `From ${from}`),
    h(
      "div.axis",
      ticks.map(([place, time]) => h("span", { "--from": `${place}%` }, time)),
    ),
    h(
      "div.lanes",
      ticks.map(([place]) => line("rule")(place)),
      lanes.map(lane),
      served.map(line("dinner")),
      now.map(line("now")),
    ),
  );
}

export function agendaList({ items, cooks }) {
  const item = ({ at, cook, dish, colour, words, wait, done }) => {
    if (!cook) return h("li.course", h("time", at), h("p", words));
    const about = [cooks[1] && cook, dish ?? "Washing-up", done && "done"].filter(Boolean).join(" · ");
    const text = h("p", h("span.dish", about), words, wait && h("span.quiet", ` Then ${wait}.`));
    return h("li", { class: done && "done", ...inked(colour) }, h("time", at), text);
  };
  return h("ol.agenda", items.map(item));
}
