// Putting a dish on the menu, before a meal or in one.

import { send, tap } from "../api.js";
import { h } from "../dom.js";
import { live, toast } from "../state.js";
import { counted, link } from "./controls.js";
import { confirm } from "./dialog.js";

export function isChosen(id) {
  if (live.stage === "cooking") return live.meal.dishes.some((dish) => dish.id === id);
  return live.stage === "choosing" && live.choice.dishes.includes(id);
}

export function toggle({ id, title }) {
  const chosen = isChosen(id);
  if (live.stage !== "cooking") return send("choice", chosen ? { drop: id } : { add: [id] });
  const change = async () => {
    const answer = await tap(chosen ? "dish_drop" : "dish_add", { subject: id });
    if (answer) toast(answer.say);
  };
  const [verb, words] = chosen ? ["Drop", "without"] : ["Add", "with"];
  return confirm(
    `${verb} ${title}?`,
    `A meal is under way. It is planned again ${words} this dish.`,
    `${verb} it`,
    change,
  );
}

/** What is chosen so far, and the way on. */
export function tray() {
  const count = live.stage === "choosing" ? live.choice.dishes.length : 0;
  const { takes, progress, fault } = live.plan;
  const status = fault ? "No plan yet: see why" : progress ? "Planning…" : `Ready in ${takes}`;
  return h(
    "div.tray",
    { hidden: !count },
    h("p", { role: "status" }, count > 0 && [h("b", counted(count, "dish", "dishes")), h("span", status)]),
    link("primary", "See the plan", "#/plan", "right"),
  );
}
