// The one dialog. It is drawn again with the page, and shows alarms too, since it covers them.

import { h, render } from "../dom.js";
import { redraw } from "../state.js";
import { alarmBanner, questionBanner, toastLine } from "./banners.js";
import { button, iconButton } from "./controls.js";

const element = document.getElementById("dialog");
let shown = null;

element.addEventListener("close", () => element.open || closeDialog());
element.addEventListener("click", (event) => event.target === element && closeDialog());

/** `view` gives its content, or nothing once it has lost its subject. */
export function openDialog(title, view) {
  shown = { title, view };
  element.close();
  redraw();
}

export function closeDialog() {
  if (shown) redraw();
  shown = null;
}

export function confirm(question, words, yes, run) {
  openDialog(question, () => [
    h("p", words),
    h("div.row", button("plain", "Cancel", closeDialog), button("primary", yes, closing(run))),
  ]);
}

/** A handler that closes the dialog, and then runs. */
export function closing(run) {
  return () => {
    closeDialog();
    run();
  };
}

export function drawDialog() {
  const content = shown?.view();
  if (!content) {
    shown = null;
    element.close();
    return render(element, []);
  }
  const heading = h(
    "header",
    h("h2", { id: "dialog-title" }, shown.title),
    iconButton("close", "Close", closeDialog),
  );
  render(
    element,
    h("div.inside", { key: shown.title }, heading, alarmBanner(), content, questionBanner(), toastLine()),
  );
  if (!element.open) element.showModal();
}
