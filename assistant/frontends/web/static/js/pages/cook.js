// Cooking: the step, its buttons, the timers, what comes next, and the chat.

import { tap } from "../api.js";
import { h } from "../dom.js";
import { announcer, chat, notices, openChat } from "../parts/chat.js";
import { button, countdown, empty, inked, link, segments } from "../parts/controls.js";
import { deviceLimits } from "../parts/device.js";
import { closing, confirm, openDialog } from "../parts/dialog.js";
import { fit } from "../parts/fit.js";
import { icon } from "../parts/icons.js";
import { doneButton, isSettling, stepCard } from "../parts/step.js";
import { openNewTimer, timerDials } from "../parts/timers.js";
import { live, now, page, preference, toast } from "../state.js";
import { afterPage } from "./after.js";

const followed = preference("follows", "");

/** The cook whom this device follows, or else all of them. */
function shownCooks() {
  const mine = live.cooks.filter((cook) => cook.name === followed.get());
  return mine.length ? mine : live.cooks;
}

export function cookPage() {
  if (live.stage === "after") return afterPage();
  if (!live.meal) return notCooking();
  const cooks = shownCooks();
  const alone = cooks.length === 1;
  const card = (cook) => stepCard(cook, { named: !alone, last: !alone && doneButton(cook, true) });
  return [
    progress(alone ? cooks[0].name : ""),
    h("div.hob", timerDials(), onTheHeat()),
    h(
      "div.bench",
      { class: !alone && "shared", drawn: fit },
      warnings(cooks),
      notices(),
      h("div.steps", cooks.map(card)),
    ),
    h("div.dock", alone && doneButton(cooks[0]), buttons(cooks)),
    h("div.beside", upcoming(cooks), h("section.talk", h("h2.label", "Chat"), chat()), deviceLimits()),
    announcer(),
  ];
}

function notCooking() {
  const next = live.choice.dishes.length ? ["See the plan", "#/plan"] : ["Choose dishes", "#/choose"];
  return empty(
    "cook",
    "Nothing is cooking",
    "Once a meal starts, here or in the kitchen, its steps are on this page.",
    link("primary", ...next),
    h(
      "div.row",
      button("plain", "Set a timer", openNewTimer, { symbol: "timer" }),
      button("plain", "Chat", openChat, { symbol: "chat" }),
    ),
  );
}

function progress(name) {
  const { heading, done, of } = live.meal;
  const names = [...live.cooks.map((cook) => [cook.name, cook.name]), ["", "All"]];
  const bar = { role: "progressbar", "aria-label": "The meal", "aria-valuenow": done, "aria-valuemax": of };
  return h(
    "div.progress",
    h("div", h("h1", heading), h("p.quiet", `${done} of ${of} done`)),
    live.cooks.length > 1 && segments("Whose steps to show", names, name, followed.set),
    h("div.meter", { ...bar, "--share": done / of }),
  );
}

function warnings(cooks) {
  const { urgent, alerts } = live.meal;
  const switching = ({ words, due }) =>
    h(
      "div.banner.warning",
      h("p", h("b", due > now() ? `Within ${countdown(due - now())}: ` : "Now: "), words),
      button("strong", "Switch", () => tap("switch", aimedAt(cooks))),
    );
  return [
    urgent.map(switching),
    alerts.map(({ kind, label, text }) =>
      h("div.banner.warning", icon("warning"), h("p", kind !== "trouble" && h("b", `${label}: `), text)),
    ),
  ];
}

/** Whom a tap is for, and what their screen showed. */
function aimedAt(cooks) {
  return cooks.length === 1 ? { cook: cooks[0].number, mark: cooks[0].mark } : { mark: live.meal.mark };
}

function buttons(cooks) {
  const aim = aimedAt(cooks);
  const off = page.link !== "live";
  const told = (kind, fields) => async () => {
    const answer = await tap(kind, fields);
    if (answer?.say) toast(answer.say);
  };
  return h(
    "div.buttons",
    button("tool", "Back", told("back", aim), {
      symbol: "back",
      off: isSettling(`back ${aim.cook}`, aim.mark) || off,
    }),
    button("tool", "Repeat", told("repeat", { cook: aim.cook }), { symbol: "repeat", off }),
    live.meal.paused
      ? button("tool", "Resume", () => tap("resume"), { symbol: "play", off })
      : button("tool", "Pause", () => tap("pause"), { symbol: "pause", off }),
    button("tool.to-chat", "Chat", openChat, { symbol: "chat" }),
    button("tool", "More", () => openMore(cooks), { symbol: "more" }),
  );
}

/** Its buttons keep the marks of the moment when it opened. */
function openMore(cooks) {
  const { mark, dishes } = live.meal;
  const skip = ({ number, name, task, mark }) =>
    button(
      "plain",
      cooks[1] ? `Skip ${name}’s step` : "Skip this step",
      closing(() => tap("skip", { cook: number, task, mark })),
    );
  const drop = ({ id, title }) =>
    button("plain", `Drop ${title}`, () =>
      confirm(`Drop ${title}?`, "The rest is planned again without it.", "Drop it", () =>
        tap("dish_drop", { subject: id }),
      ),
    );
  const giveUp = () =>
    confirm("Give up the meal?", "It ends for good, on every screen.", "Give up", () =>
      tap("abandon", { mark }),
    );
  openDialog("More", () => [
    button("plain", "Set a timer", openNewTimer),
    cooks.filter((cook) => cook.busy).map(skip),
    dishes.length > 1 && dishes.map(drop),
    button("plain", "Give up the meal", giveUp),
  ]);
}

function onTheHeat() {
  const lines = (label, symbol, all) =>
    all.length > 0 &&
    h(
      "ul.heat",
      { key: label, "aria-label": label },
      all.map((line) => h("li", icon(symbol), line)),
    );
  return [lines("On the heat", "flame", live.meal.heat), lines("Put away", "save", live.meal.put_away)];
}

function upcoming(cooks) {
  const item = ({ cook, ...next }) =>
    h(
      "li",
      inked(next.colour),
      h("time", next.at),
      h(
        "p",
        h("span.dish", [cooks[1] && cook.name, next.dish ?? "Washing-up"].filter(Boolean).join(" · ")),
        next.words,
      ),
    );
  const items = cooks.flatMap((cook) =>
    cook.next.slice(0, cooks[1] ? 1 : 3).map((next) => ({ cook, ...next })),
  );
  if (cooks[1]) items.sort((one, other) => one.at.localeCompare(other.at));
  return (
    items.length > 0 && h("section.upcoming", h("h2.label", "Coming up"), h("ol.agenda", items.map(item)))
  );
}
