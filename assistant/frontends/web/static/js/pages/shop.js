// The shopping list, which every screen shares.

import { resource, send } from "../api.js";
import { h } from "../dom.js";
import { button, counted, drawing, iconButton, lineForm, link, loading } from "../parts/controls.js";
import { confirm, openDialog } from "../parts/dialog.js";
import { live, redraw, toast } from "../state.js";

/** Ticks that are on their way to the kitchen, by line. */
const sent = new Map();
let madeFor = null;

const change = (what, fields) => send("shopping", { do: what, ...fields });

export function shopPage() {
  const dishes = JSON.stringify([live.choice, live.stage, live.meal?.dishes]);
  const { data: list, error, fresh } = resource("shopping", dishes);
  if (!list) return loading(error);
  // The chosen dishes fill a list that is for no others. That happens once, so that it can be cleared.
  if (fresh && madeFor !== dishes) {
    madeFor = dishes;
    if (list.other.length && !list.dishes.length) change("make");
  }
  const lines = list.aisles.flatMap((aisle) => aisle.lines);
  for (const line of lines) if (sent.get(line.id) === line.ticked) sent.delete(line.id);
  const left = lines.filter((line) => !line.ticked).length;
  const clear = () =>
    confirm("Clear the list?", "It is emptied on every screen.", "Clear it", () => change("clear"));
  return [
    h(
      "div.heading",
      h("h1", "Shopping"),
      lines.length > 0 &&
        button("primary", "Take it", () => openText(list.text), {
          symbol: "share",
          "aria-label": "Take it: copy or share the list",
        }),
    ),
    lines.length > 0 &&
      h(
        "p.quiet",
        [`${counted(left, "thing")} to buy`, list.dishes.join(", ")].filter(Boolean).join(" for "),
      ),
    list.other.length > 0 &&
      h(
        "div.banner.question",
        h("p", `Shop for ${list.other.join(", ")}${list.dishes.length ? " instead" : ""}?`),
        button("plain", "Make the list", () => change("make")),
      ),
    lineForm("Add something of your own", "Add", (text) => change("add", { text }), {
      symbol: "plus",
      maxlength: 120,
    }),
    lines.length || list.staples.length
      ? [
          h("div.aisles", list.aisles.map(aisle), staples(list.staples)),
          button("text", "Clear the list", clear),
        ]
      : h(
          "div.empty",
          drawing("chop"),
          h("p", "The list is empty."),
          link("plain", "Choose dishes", "#/choose"),
        ),
  ];
}

function aisle({ name, lines }) {
  return h("section.panel.aisle", { key: name }, h("h2.label", name), h("ul", lines.map(line)));
}

function line({ id, food, how_much, dishes, ticked }) {
  const onchange = async (event) => {
    sent.set(id, event.target.checked);
    if (!(await change("tick", { id, ticked: sent.get(id) }))) sent.delete(id);
    setTimeout(() => sent.delete(id) && redraw(), 2000);
    redraw();
  };
  return h(
    "li",
    { key: id },
    h(
      "label",
      h("input", { type: "checkbox", checked: sent.get(id) ?? ticked, onchange }),
      h("span.food", food),
      h("span.how-much", how_much),
    ),
    !dishes.length && iconButton("close", `Remove ${food}`, () => change("remove", { id })),
  );
}

function staples(lines) {
  const chip = ({ id, food }) =>
    button("chip", food, () => change("want", { id }), {
      key: id,
      symbol: "plus",
      "aria-label": `Add ${food}`,
    });
  return (
    lines.length > 0 &&
    h(
      "section.staples",
      h("h2.label", "You probably have"),
      h("p.quiet", "Tap what has run out."),
      h("div.row", lines.map(chip)),
    )
  );
}

/** On plain HTTP a browser has neither its share sheet nor its clipboard, but may still copy a selection. */
function openText(text) {
  const copy = async () => {
    const box = document.getElementById("list-text");
    box.focus();
    box.setSelectionRange(0, text.length);
    const copied = await navigator.clipboard?.writeText(text).then(
      () => true,
      () => false,
    );
    toast(
      copied || document.execCommand("copy")
        ? "Copied."
        : "This browser will not copy. The text is selected for you.",
    );
  };
  const body = encodeURIComponent(text);
  openDialog("Take the list with you", () => [
    h("p.quiet", "This page works only at home, so send yourself the text."),
    h("textarea", {
      id: "list-text",
      readonly: true,
      rows: 9,
      value: text,
      "aria-label": "The list as text",
    }),
    h(
      "div.row",
      button("primary", "Copy", copy, { symbol: "copy" }),
      navigator.share
        ? button("plain", "Share", () => navigator.share({ text }).catch(() => {}), { symbol: "share" })
        : [
            link("plain", "Message", `sms:?&body=${body}`),
            link("plain", "Email", `mailto:?subject=Shopping&body=${body}`),
          ],
    ),
  ]);
}
