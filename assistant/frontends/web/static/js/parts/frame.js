// What surrounds every page.

import { h } from "../dom.js";
import { live } from "../state.js";
import { alarmBanner, lostBanner, muteBanner, questionBanner, toastLine } from "./banners.js";
import { iconButton } from "./controls.js";
import { openDevice } from "./device.js";
import { icon } from "./icons.js";
import { timerChips } from "./timers.js";

const TABS = { choose: "Choose", plan: "Plan", shop: "Shop", cook: "Cook", print: "Print" };

export function frame(name, tab, content) {
  const showsTimers = name === "cook" && live.stage === "cooking";
  const link = ([key, label]) =>
    h("a", { href: `#/${key}`, "aria-current": key === tab ? "page" : null }, icon(key), h("span", label));
  return [
    h(
      "header.top",
      h(
        "div.bar",
        h("p.brand", h("img", { src: "/static/icon.svg", alt: "" }), "Cookalong"),
        h("nav", { "aria-label": "Pages" }, Object.entries(TABS).map(link)),
        iconButton("device", "This device", openDevice),
      ),
      lostBanner(),
      muteBanner(),
      alarmBanner(),
      questionBanner(),
      !showsTimers && timerChips(),
    ),
    h(`main.${name}-page`, { tabindex: -1 }, content),
    toastLine(),
  ];
}
