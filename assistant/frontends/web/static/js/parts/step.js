// One cook's card, and the Done that goes with it.

import { resource, tap } from "../api.js";
import { h } from "../dom.js";
import { live, now, page, redraw } from "../state.js";
import { button, countdown, drawing, inked, picture, recipeLink } from "./controls.js";
import { icon } from "./icons.js";

const SYMBOLS = { "Some of": "plus", Until: "eye", Heat: "flame", Tools: "tools", Then: "timer" };
const AMOUNT = /^[\d¼-¾⅐-⅞][\d¼-¾⅐-⅞\s/.,–-]*(?:(?:k?g|ml|l|tsp|tbsp|cups?|oz|lbs?|pinch(?:es)?)\s)?/;
/** A finger that was on its way down when the step changed meant the step before. */
const SETTLING = 700;
const seen = new Map();

export function amountLine(line) {
  const amount = line.match(AMOUNT)?.[0] ?? "";
  return h("li", amount && h("b", amount), line.slice(amount.length));
}

function fact([heading, lines]) {
  if (heading === "Take") return h("ul.amounts", { "aria-label": "Amounts" }, lines.map(amountLine));
  return h(
    "p.fact",
    { class: ["Until", "Some of"].includes(heading) && "cue" },
    icon(SYMBOLS[heading] ?? "note"),
    h("span", h("b", `${heading} `), lines.join(heading === "Some of" ? "; " : " ")),
  );
}

export function stepCard(cook, { named, last }) {
  const { dish, words } = cook;
  const note = dish && resource("notes").data?.[dish.id];
  const label = dish
    ? h("a", { href: recipeLink(dish.id) }, dish.title)
    : cook.busy
      ? "Washing-up"
      : "A break";
  return h(
    "section.step",
    { key: cook.number, "aria-label": named ? `${cook.name}’s step` : "Your step", ...inked(dish?.colour) },
    h(
      "header",
      h(
        "div",
        named && h("p.who", cook.name),
        h("p.dish", label),
        cook.takes && h("p.quiet", `About ${cook.takes}`),
      ),
      !cook.photograph && drawing(cook.work),
    ),
    h("h2.words", { class: words.length > 170 ? "longest" : words.length > 80 && "long" }, words),
    cook.until !== null && h("p.large-time", { role: "timer" }, countdown(cook.until - now())),
    h(
      "div.facts",
      cook.facts.map(fact),
      note && h("p.fact.noted", icon("note"), h("span", h("b", "Your note "), note)),
    ),
    cook.more_washes &&
      button(
        "plain.all-washed",
        "They’re all washed",
        () => tap("all_washed", { cook: cook.number, mark: cook.mark }),
        { symbol: "check" },
      ),
    cook.photograph && picture(cook.photograph),
    last,
  );
}

/** Whether what a button would act on has only just changed. */
export function isSettling(subject, mark) {
  if (seen.get(subject)?.mark !== mark) {
    seen.set(subject, { mark, at: seen.has(subject) ? Date.now() : 0 });
    setTimeout(redraw, SETTLING + 10);
  }
  return Date.now() - seen.get(subject).at < SETTLING;
}

export function doneButton(cook, named) {
  const { number, mark, task } = cook;
  const lost = page.link !== "live";
  const settling = isSettling(number, `${mark}/${live.meal.paused}`);
  const props = { key: "done", off: lost || settling };
  if (live.meal.paused) return button("done", "Go on", () => tap("resume"), { ...props, symbol: "play" });
  const next = () => tap("next", { cook: number, mark, task });
  const label = [named ? `${cook.name}: done` : "Done", cook.starts && h("small", ` ${cook.starts}`)];
  if (cook.busy) return button("done", label, next, { ...props, symbol: "check" });
  if (cook.can_start) return button("done.idle", "Start now", next, props);
  return button("done.idle", "Nothing to do", null, { ...props, off: true });
}
