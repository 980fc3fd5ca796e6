// After the meal: how long it took, and a note for next time.

import { resource, send, tap } from "../api.js";
import { h } from "../dom.js";
import { announcer, notices } from "../parts/chat.js";
import { button, drawing, picture } from "../parts/controls.js";
import { noteButton } from "../parts/notes.js";
import { isSettling } from "../parts/step.js";
import { live } from "../state.js";

export function afterPage() {
  const { abandoned, summary, dishes, mark } = live.meal;
  const notes = resource("notes").data ?? {};
  const off = isSettling("back undefined", mark);
  const afresh = async () => {
    if (await send("choice", {})) location.hash = "/choose";
  };
  const dish = (one) =>
    h("li", picture(one.picture), h("div", h("h2", one.title), noteButton(one, notes[one.id])));
  return h(
    "div.after",
    drawing("serve"),
    h("h1", abandoned ? "The meal has ended" : "Enjoy your meal"),
    !abandoned &&
      summary &&
      h("p.quiet", `Dinner was ready in ${summary.took}. The plan said ${summary.planned}.`),
    notices(),
    h("ul.eaten", dishes.map(dish)),
    h(
      "div.row",
      !abandoned && button("plain", "Not finished yet", () => tap("back", { mark }), { symbol: "back", off }),
      button("primary", "New meal", afresh, { off }),
    ),
    announcer(),
  );
}
