// The page's start: which view the address names, and when to draw it again.

import { armOnTouch, ringIfDue, ringing } from "./alarm.js";
import { keepAwake } from "./awake.js";
import { render } from "./dom.js";
import { keepLinked } from "./link.js";
import { choosePage } from "./pages/choose.js";
import { cookPage } from "./pages/cook.js";
import { importPage } from "./pages/import.js";
import { pairPage } from "./pages/pair.js";
import { planPage } from "./pages/plan.js";
import { printPage } from "./pages/print.js";
import { recipePage } from "./pages/recipe.js";
import { shopPage } from "./pages/shop.js";
import { offerHandout } from "./parts/chat.js";
import { closeDialog, drawDialog } from "./parts/dialog.js";
import { theme } from "./parts/device.js";
import { frame } from "./parts/frame.js";
import { live, onRedraw, page, redraw } from "./state.js";

const PAGES = {
  choose: ["Choose", choosePage],
  recipe: ["Recipe", recipePage, "choose"],
  import: ["Import", importPage, "choose"],
  plan: ["Plan", planPage],
  cook: ["Cook", cookPage],
  shop: ["Shop", shopPage],
  print: ["Print", printPage],
};
const DARK = matchMedia("(prefers-color-scheme: dark)");
const scrolled = new Map();
let shownHash = null;
let stage = "opening";

function route() {
  const [name, argument = ""] = location.hash.slice(2).split("/");
  try {
    if (Object.hasOwn(PAGES, name)) return [name, decodeURIComponent(argument)];
  } catch {}
  return [live.meal ? "cook" : "choose", ""];
}

function followStage() {
  const hasStarted = stage === "choosing" && live.stage === "cooking";
  if (hasStarted && ["choose", "plan"].includes(route()[0])) location.hash = "/cook";
  stage = live.stage;
}

function draw() {
  followStage();
  const [name, argument] = route();
  const [title, view, tab = name] = PAGES[name];
  const isReady = page.link !== "unpaired" && live.stage !== "opening";
  const hasMoved = isReady && shownHash !== location.hash;
  if (hasMoved) scrolled.set(shownHash, scrollY);
  document.documentElement.dataset.theme =
    theme.get() !== "auto" ? theme.get() : DARK.matches ? "dark" : "light";
  document.title = `${ringing().length ? "Time’s up!" : title} · Cookalong`;
  render(document.getElementById("app"), isReady ? frame(name, tab, view(argument)) : pairPage());
  if (hasMoved || !isReady) closeDialog();
  drawDialog();
  if (hasMoved) {
    if (shownHash !== null) document.querySelector("main").focus({ preventScroll: true });
    shownHash = location.hash;
    scrollTo(0, name === "choose" ? (scrolled.get(shownHash) ?? 0) : 0);
  }
  offerHandout();
  keepAwake(isReady && (live.timers.length > 0 || (live.stage === "cooking" && name === "cook")));
}

onRedraw(draw);
for (const name of ["hashchange", "resize"]) addEventListener(name, redraw);
document.addEventListener("visibilitychange", redraw);
DARK.addEventListener("change", redraw);
history.scrollRestoration = "manual";
armOnTouch();
keepLinked();
redraw();
setInterval(() => {
  if (live.timers.length || live.stage === "cooking") redraw();
  ringIfDue();
}, 500);
