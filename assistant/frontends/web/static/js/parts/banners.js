// What must be seen on any page: a lost link, an alarm, a question, a passing word.

import { canRing, hush, isHushed, ringing, rings } from "../alarm.js";
import { tap } from "../api.js";
import { h } from "../dom.js";
import { live, page, toast } from "../state.js";
import { button } from "./controls.js";
import { icon } from "./icons.js";

export function lostBanner() {
  const since = new Date(page.heardAt).toLocaleTimeString([], {
    hour: "2-digit",
    minute: "2-digit",
    hour12: false,
  });
  const words = [h("b", "Out of date. "), `No word from the kitchen since ${since}. Trying again…`];
  return h(
    "div.lost",
    { role: "status" },
    page.link === "lost" && h("p.banner", icon("warning"), h("span", words)),
  );
}

export function muteBanner() {
  const isDue = live.timers.length > 0 && rings.get() && !canRing();
  return isDue && h("p.banner.mute", icon("bell"), "Tap anywhere, so that timers can ring here.");
}

export function alarmBanner() {
  const timers = ringing();
  if (!timers.length || isHushed()) return null;
  const stop = () => (page.link === "live" ? tap("stop") : hush());
  const more = (timer) => () => tap("timer_change", { timer: timer.id, seconds: 60 });
  return h(
    "div.banner.alarm",
    icon("bell"),
    h("p", { role: "alert" }, h("b", timers.map((timer) => timer.name).join(", ")), " Time’s up"),
    timers.length === 1 && button("plain", "+1 min", more(timers[0]), { off: page.link !== "live" }),
    button("strong", "Stop", stop, { "aria-label": "Stop the alarm" }),
  );
}

export function questionBanner() {
  if (!live.question) return null;
  const { text, mark } = live.question;
  return h(
    "div.banner.question",
    h("p", { role: "alert" }, text),
    button("plain", "No", () => tap("no", { mark })),
    button("primary", "Yes", () => tap("yes", { mark })),
  );
}

export function toastLine() {
  const { text, action } = page.toast ?? {};
  const act = () => {
    toast("");
    action.run();
  };
  return h(
    "div.toasts",
    { role: "status" },
    text && h("p.toast", text, action && button("plain", action.label, act)),
  );
}
