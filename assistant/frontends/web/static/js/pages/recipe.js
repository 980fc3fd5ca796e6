// A whole recipe.

import { resource } from "../api.js";
import { h } from "../dom.js";
import { button, iconButton, loading, picture, servings } from "../parts/controls.js";
import { icon } from "../parts/icons.js";
import { noteButton, questions } from "../parts/notes.js";
import { isChosen, toggle, tray } from "../parts/picking.js";
import { amountLine } from "../parts/step.js";
import { live, redraw } from "../state.js";

/** The recipe on show, and the servings that it is being read for. */
let reading = {};

export function recipePage(id) {
  if (reading.id !== id) reading = { id, serves: "" };
  const path = `recipe?${new URLSearchParams({ dish: id, serves: reading.serves })}`;
  const { data, error } = resource(path, [live.choice.serves, live.stage, isChosen(id)]);
  const recipe = (reading.recipe = data ?? reading.recipe);
  if (!recipe) return loading(error);
  const chosen = isChosen(recipe.id);
  const leave = () => (history.length > 1 ? history.back() : (location.hash = "/choose"));
  return [
    h("div.hero", picture(recipe.picture), iconButton("left", "Back", leave)),
    h(
      "div.introduction",
      h("p.label", recipe.tags.join(" · ")),
      h("h1", recipe.title),
      h("p.description", recipe.description),
      h(
        "p.times",
        h("span", icon("clock"), recipe.takes),
        h("span", icon("tools"), `${recipe.work} hands on`),
        recipe.cooked && h("span", icon("check"), `Cooked ${recipe.cooked}`),
      ),
      button(chosen ? "plain" : "primary", chosen ? "On the menu" : "Add to the menu", () => toggle(recipe), {
        key: "toggle",
        symbol: chosen ? "check" : "plus",
      }),
      noteButton(recipe, recipe.note),
      !recipe.in_meal && questions(recipe),
    ),
    ingredients(recipe),
    method(recipe),
    tray(),
  ];
}

function ingredients(recipe) {
  const scale = (serves) => {
    reading.serves = serves;
    redraw();
  };
  const words = `Serves ${recipe.serves}`;
  const part = ([name, lines]) => [name && h("h3", name), h("ul.lines", lines.map(amountLine))];
  return h(
    "section.ingredients",
    h(
      "div.heading",
      h("h2", "Ingredients"),
      recipe.in_meal ? h("p", words) : servings(reading.serves || recipe.serves, words, scale),
    ),
    recipe.ingredients.map(part),
  );
}

function method(recipe) {
  const step = ({ words, amounts, until, wait, remarks, photograph }) =>
    h(
      "li",
      h("p", words),
      amounts.length > 0 && h("p.quiet", amounts.join(" · ")),
      wait && h("p.hint", icon("timer"), wait),
      until && h("p.hint", icon("eye"), `Until ${until}`),
      remarks.map((remark) => h("p.quiet", remark)),
      photograph && picture(photograph),
    );
  return h(
    "section.method",
    h("h2", "Method"),
    h("ol", recipe.steps.map(step)),
    recipe.notes && [h("h2", "Notes"), h("p.prose", recipe.notes)],
    recipe.credit && h("p.quiet", `From ${recipe.credit}`),
  );
}
