// The small things that every page is made of.

import { h } from "../dom.js";
import { icon } from "./icons.js";

/** `kind` is its classes, as in "primary.wide". One that is `off` keeps the keyboard's focus. */
export function button(kind, label, onclick, { symbol, off, ...props } = {}) {
  const all = { type: "button", onclick: off ? null : onclick, "aria-disabled": off ? true : null, ...props };
  return h(`button.button.${kind}`, all, symbol && icon(symbol), h("span", label));
}

export function iconButton(symbol, label, onclick, props = {}) {
  return h(
    "button.round",
    { type: "button", "aria-label": label, title: label, onclick, ...props },
    icon(symbol),
  );
}

export function link(kind, label, href, symbol) {
  return h(`a.button.${kind}`, { href }, symbol && icon(symbol), h("span", label));
}

export function picture(src, kind = "") {
  return h(`img.picture.${kind}`, { loading: "lazy", src, alt: "", key: src });
}

export function drawing(work) {
  return h("img.drawing", { src: `/static/work/${work === "plate" ? "serve" : work}.svg`, alt: "" });
}

/** A form whose `submit` gets its fields by name. It is emptied if that gives something. */
export function form(kind, submit, ...children) {
  const onsubmit = async (event) => {
    event.preventDefault();
    const element = event.target;
    if (await submit(Object.fromEntries(new FormData(element)))) element.reset();
  };
  return h(`form.${kind}`, { onsubmit, autocomplete: "off" }, children);
}

/** One line to type in, and the button that sends it. */
export function lineForm(label, action, submit, { symbol = "right", ...props } = {}) {
  return form(
    "line-form",
    ({ text }) => submit(text),
    h("input", { name: "text", required: true, "aria-label": label, placeholder: label, ...props }),
    iconButton(symbol, action, null, { type: "submit" }),
  );
}

/** One of a few options, each [value, label]. */
export function segments(label, options, chosen, choose) {
  const option = ([value, text]) =>
    h("button", { type: "button", "aria-pressed": value === chosen, onclick: () => choose(value) }, text);
  return h("div.segments", { role: "group", "aria-label": label }, options.map(option));
}

export function servings(count, shown, change) {
  const step = (by) => () => change(Math.min(200, Math.max(1, count + by)));
  return h(
    "div.stepper",
    { role: "group", "aria-label": "Servings" },
    iconButton("minus", "Fewer servings", step(-1)),
    h("output", shown),
    iconButton("plus", "More servings", step(1)),
  );
}

export function empty(work, heading, words, ...more) {
  return h("div.empty", drawing(work), h("h1", heading), h("p", words), more);
}

export function loading(error) {
  return h("p.empty", { role: "status" }, error ?? "One moment…");
}

/** The attributes that give an element its dish's colour. */
export const inked = (colour) => ({
  "--dish": `var(--dish-${colour ?? 0})`,
  "--fill": `var(--fill-${colour ?? 0})`,
});

export const recipeLink = (id) => `#/recipe/${encodeURIComponent(id)}`;

export const counted = (count, one, many = `${one}s`) => `${count} ${count === 1 ? one : many}`;

/** As a kitchen timer shows it: "4:05", or "1:04:05". */
export function countdown(seconds) {
  const left = Math.max(0, Math.ceil(seconds));
  const [hours, minutes] = [Math.floor(left / 3600), Math.floor(left / 60) % 60];
  const two = (number) => String(number).padStart(2, "0");
  return `${hours ? `${hours}:${two(minutes)}` : minutes}:${two(left % 60)}`;
}
