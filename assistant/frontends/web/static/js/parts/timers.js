// Timers: as dials, as chips, and the dialogs that set and change them.

import { tap } from "../api.js";
import { h } from "../dom.js";
import { live, now } from "../state.js";
import { button, countdown, form, inked } from "./controls.js";
import { closeDialog, closing, openDialog } from "./dialog.js";
import { icon } from "./icons.js";

const QUICK_MINUTES = [1, 2, 3, 5, 10, 15, 20, 30];

const leftOf = (timer) => timer.left ?? Math.max(0, timer.ends - now());

function dial(timer) {
  const share = Math.min(1, leftOf(timer) / timer.length);
  const ring = { cx: 20, cy: 20, r: 16, pathLength: 100 };
  return h(
    "svg.dial",
    { viewBox: "0 0 40 40", "aria-hidden": true },
    h("circle", ring),
    h("circle.left", { ...ring, "stroke-dasharray": `${(100 * share).toFixed(1)} 100` }),
  );
}

function timerButton(timer) {
  const name = timer.paused ? `${timer.name}, paused` : timer.name;
  const props = { type: "button", class: timer.ringing && "ringing", onclick: () => openTimer(timer) };
  const figures = h("span.figures", h("span.name", name), h("span.time", countdown(leftOf(timer))));
  return h(
    "li",
    { key: timer.id },
    h("button.timer", { ...props, ...inked(timer.colour) }, dial(timer), figures),
  );
}

export function timerChips() {
  return (
    live.timers.length > 0 && h("ul.timers.chips", { "aria-label": "Timers" }, live.timers.map(timerButton))
  );
}

export function timerDials() {
  const add = h(
    "button.timer.add",
    { type: "button", onclick: openNewTimer },
    icon("timer"),
    h("span", "Set a timer"),
  );
  return h("ul.timers", { "aria-label": "Timers" }, live.timers.map(timerButton), h("li.new", add));
}

function openTimer({ id, name }) {
  openDialog(name[0].toUpperCase() + name.slice(1), () => {
    const timer = live.timers.find((one) => one.id === id);
    const change = (kind, seconds) => () => tap(kind, { timer: id, seconds });
    return (
      timer && [
        h("p.large-time", countdown(leftOf(timer))),
        timer.until && h("p.centred", `${timer.dish}: until ${timer.until}.`),
        h(
          "div.row",
          button("plain", "−1 min", change("timer_change", -60), { off: leftOf(timer) <= 60 }),
          button("plain", "+1 min", change("timer_change", 60)),
          button("plain", "+5 min", change("timer_change", 300)),
        ),
        h(
          "div.row",
          button(
            "plain",
            timer.paused ? "Go on" : "Pause",
            change(timer.paused ? "timer_resume" : "timer_pause"),
          ),
          timer.dish
            ? button("primary", "It’s ready now", closing(change("food_ready")))
            : button("primary", "Cancel it", closing(change("timer_cancel"))),
        ),
      ]
    );
  });
}

export function openNewTimer() {
  const start = (minutes) => {
    const subject = document.getElementById("timer-name").value;
    closeDialog();
    tap("timer_set", { seconds: Math.round(60 * minutes), subject });
  };
  const minutes = { name: "minutes", type: "number", min: 0.1, max: 1440, step: "any", inputmode: "decimal" };
  openDialog("Set a timer", () => [
    h("label.field", "What for?", h("input", { id: "timer-name", maxlength: 40, placeholder: "Eggs, tea…" })),
    h(
      "div.quick",
      QUICK_MINUTES.map((count) => button("plain", `${count} min`, () => start(count))),
    ),
    form(
      "row",
      (fields) => start(fields.minutes),
      h("input", { ...minutes, required: true, "aria-label": "Minutes", placeholder: "Other minutes" }),
      button("primary", "Start", null, { type: "submit" }),
    ),
  ]);
}
