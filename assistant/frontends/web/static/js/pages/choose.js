// The library: menus, a search, and dishes to pick.

import { resource, send } from "../api.js";
import { h } from "../dom.js";
import { button, counted, iconButton, link, loading, picture, recipeLink } from "../parts/controls.js";
import { confirm } from "../parts/dialog.js";
import { icon } from "../parts/icons.js";
import { isChosen, toggle, tray } from "../parts/picking.js";
import { live, redraw } from "../state.js";

const SHELVES = {
  "": "All",
  main: "Mains",
  side: "Sides",
  soup: "Soups",
  salad: "Salads",
  breakfast: "Breakfast",
  dessert: "Desserts",
  vegetarian: "Vegetarian",
  own: "Yours",
  cooked: "Cooked lately",
};
const AT_A_TIME = 48;
const search = { q: "", shelf: "", most: AT_A_TIME };
let typed = "";
let typing;
let found = null;

function narrow(change) {
  Object.assign(search, { most: AT_A_TIME }, change);
  redraw();
}

export function choosePage() {
  const { data, error } = resource(`library?${new URLSearchParams(search)}`);
  found = data ?? found;
  const isBrowsing = !search.q && !search.shelf;
  const shelf = ([name, label]) =>
    button("chip", label, () => narrow({ shelf: name }), { "aria-pressed": name === search.shelf });
  return [
    h("div.heading", h("h1", "What shall we cook?"), link("plain", "Import", "#/import", "plus")),
    searchBox(),
    h("div.shelves", { role: "group", "aria-label": "Kinds of dish" }, Object.entries(SHELVES).map(shelf)),
    found ? [isBrowsing && live.stage !== "cooking" && menus(), dishes()] : loading(error),
    tray(),
  ];
}

function searchBox() {
  const oninput = (event) => {
    typed = event.target.value;
    clearTimeout(typing);
    typing = setTimeout(() => narrow({ q: typed.trim() }), 150);
  };
  const box = { type: "search", value: typed, maxlength: 200, oninput, "aria-label": "Search the library" };
  return h(
    "div.search",
    { role: "search" },
    icon("search"),
    h("input", { ...box, placeholder: "Soup without dairy, under 30 min" }),
  );
}

function menus() {
  const menu = ({ id, title, dishes, saved }) => {
    const choose = async () => {
      if (await send("choice", { afresh: true, add: dishes.map((dish) => dish.id) })) location.hash = "/plan";
    };
    const forget = () =>
      confirm(`Forget ${title}?`, "Its dishes stay.", "Forget it", () => send("menus", { forget: id }));
    return h(
      "li.menu",
      { key: `${saved}/${id}` },
      h(
        "button",
        { type: "button", onclick: choose },
        h(
          "span.collage",
          dishes.slice(0, 3).map((dish) => picture(dish.picture)),
        ),
        h("b", title),
        h("span.quiet", dishes.map((dish) => dish.title).join(" · ")),
      ),
      saved && [h("span.badge", "Saved"), iconButton("close", `Forget ${title}`, forget)],
    );
  };
  return h(
    "section.menus",
    h("h2", "Menus"),
    h("ul", found.menus.filter((one) => one.dishes.length).map(menu)),
  );
}

function dishes() {
  const { count } = found;
  return h(
    "section.dishes",
    h("div.heading", h("h2", "Dishes"), h("p.quiet", { role: "status" }, counted(count, "dish", "dishes"))),
    count
      ? h("ul.cards", found.dishes.map(card))
      : h("p.empty", "No dish fits. Try fewer words, or import a recipe."),
    count > found.dishes.length &&
      button("plain.wide", "Show more", () => narrow({ most: search.most + AT_A_TIME })),
  );
}

function card(dish) {
  const chosen = isChosen(dish.id);
  return h(
    "li.card",
    { key: dish.id, class: chosen && "chosen" },
    h(
      "a",
      { href: recipeLink(dish.id) },
      picture(dish.picture),
      h("h3", dish.title),
      h("p.quiet", icon("clock"), dish.takes, dish.cooked && ` · cooked ${dish.cooked}`),
      dish.caution && h("p.caution", dish.caution),
    ),
    dish.own && h("span.badge", "Yours"),
    iconButton(chosen ? "check" : "plus", `Choose ${dish.title}`, () => toggle(dish), {
      "aria-pressed": chosen,
    }),
  );
}
