// The sheet for the fridge door. The kitchen writes it, as it does for `cookalong print`.

import { h } from "../dom.js";
import { button, loading } from "../parts/controls.js";
import { live, page, redraw } from "../state.js";
import { noPlan, planVersion } from "./plan.js";

let sheet = null;
let version = null;

function load(wanted) {
  version = wanted;
  const request = Object.assign(new XMLHttpRequest(), { responseType: "document" });
  request.onloadend = () => {
    if (version !== wanted) return;
    sheet = request.response?.querySelector(".sheet") ?? sheet;
    if (request.status === 0) version = null;
    else redraw();
  };
  request.open("GET", "/api/sheet");
  request.send();
}

export function printPage() {
  if (!live.meal && !live.choice.dishes.length) return noPlan();
  if (!live.plan.mark) return loading(live.plan.fault || "Planning…");
  const wanted = JSON.stringify([planVersion(), live.stored]);
  if (wanted !== version && page.link === "live") load(wanted);
  const drawn = (paper) => paper.firstChild === sheet || paper.replaceChildren(sheet);
  return [
    h(
      "div.heading",
      h("h1", "For the fridge"),
      button("primary", "Print", () => print(), { symbol: "print", off: !sheet }),
    ),
    sheet ? h("div.paper", { drawn, tabindex: 0, role: "group", "aria-label": "The sheet" }) : loading(),
  ];
}
