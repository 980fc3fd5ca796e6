// Who cooks, for how many, and when.

import { send } from "../api.js";
import { h } from "../dom.js";
import { live, toast } from "../state.js";
import { button, form, iconButton, lineForm, servings } from "./controls.js";
import { closeDialog, openDialog } from "./dialog.js";

const choose = (change) => send("choice", change);

function setting(label, ...controls) {
  return h("div.setting", h("span", label), controls);
}

export function tableSettings(plan) {
  const { serves, serve_clock, wash_later } = live.choice;
  const written = new Set(plan.dishes.map((dish) => dish.serves));
  const cooks = live.choice.cooks.length ? live.choice.cooks : [plan.host].filter(Boolean);
  const isUsual =
    JSON.stringify([plan.usual.cooks, plan.usual.serves]) === JSON.stringify([live.choice.cooks, serves]);
  const keep = async () => (await send("usual", {})) && toast("These cooks and servings are the usual.");
  const count = serves ?? Math.min(...written);
  const shown = serves || written.size === 1 ? count : "As written";
  return h(
    "section.panel.settings",
    { "aria-label": "Servings, cooks and time" },
    setting(
      "Servings",
      servings(count, shown, (next) => choose({ serves: next })),
    ),
    setting("Cooks", cookChips(cooks, plan.known_cooks)),
    setting(
      "Eat",
      button("plain", serve_clock ? `At ${serve_clock}` : "When it’s ready", openTime, { symbol: "clock" }),
    ),
    h(
      "label.setting",
      h("span", "Wash up after dinner"),
      h("input.switch", {
        type: "checkbox",
        checked: wash_later,
        onchange: (event) => choose({ wash_later: event.target.checked }),
      }),
    ),
    !isUsual && button("text", "Make this the usual", keep, { symbol: "save" }),
  );
}

function cookChips(cooks, known) {
  const chip = (name) => {
    const cooking = cooks.includes(name);
    const others = cooks.filter((other) => other !== name);
    return button("chip", name, () => choose({ cooks: cooking ? others : [...others, name] }), {
      key: name,
      "aria-pressed": cooking,
    });
  };
  const add = async (name) => (await choose({ cooks: [...cooks, name] })) && closeDialog();
  const ask = () =>
    openDialog("Add a cook", () => lineForm("Name", "Add", add, { maxlength: 60, autofocus: true }));
  return h("div.cooks", [...new Set([...known, ...cooks])].map(chip), iconButton("plus", "Add a cook", ask));
}

function openTime() {
  const set = async (text) => (await choose({ serve_at: text })) && closeDialog();
  const [day = "", time = ""] = live.choice.serve_at.split("T");
  openDialog("When do you eat?", () =>
    form(
      "stack",
      (fields) => set(`${fields.day} ${fields.time}`),
      h("label.field", "Time", h("input", { name: "time", type: "time", required: true, value: time })),
      h(
        "label.field",
        "Day, if it is not the next to come",
        h("input", { name: "day", type: "date", value: day }),
      ),
      h(
        "div.row",
        button("plain", "When it’s ready", () => set("")),
        button("primary", "Set", null, { type: "submit" }),
      ),
    ),
  );
}
