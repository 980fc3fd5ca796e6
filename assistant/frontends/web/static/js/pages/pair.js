// All that a browser sees until it is paired and has heard from the kitchen.

import { h } from "../dom.js";
import { pair } from "../link.js";
import { empty, lineForm } from "../parts/controls.js";
import { page } from "../state.js";

const WAITING = {
  connecting: "Calling the kitchen…",
  live: "The kitchen is getting ready…",
  lost: "The kitchen does not answer. Is Cookalong running, and is this device on the home Wi-Fi? Trying again…",
};

export function pairPage() {
  if (page.link !== "unpaired")
    return h("main.pair-page", empty("boil", "Cookalong", h("span", { role: "status" }, WAITING[page.link])));
  return h(
    "main.pair-page",
    empty(
      "boil",
      "Pair this device",
      "Scan the code that Cookalong shows in the kitchen. Once is enough.",
      lineForm("Or paste its link", "Pair", pair, { autocapitalize: "off", spellcheck: "false" }),
      h("p.caution", { role: "alert" }, page.wrongKey && "That key is wrong, or has been replaced."),
    ),
  );
}
