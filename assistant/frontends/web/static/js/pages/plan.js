// The plan: of the choice, with what may still be changed, or of the meal as it stands.

import { resource, send } from "../api.js";
import { h } from "../dom.js";
import {
  button,
  empty,
  iconButton,
  lineForm,
  link,
  loading,
  picture,
  recipeLink,
} from "../parts/controls.js";
import { closeDialog, openDialog } from "../parts/dialog.js";
import { questions } from "../parts/notes.js";
import { tableSettings } from "../parts/table.js";
import { agendaList, timelines } from "../parts/timeline.js";
import { live, page, toast } from "../state.js";

/** What the plan and its sheet depend on. Their clock times move on with the minute. */
export const planVersion = () => [live.plan, live.choice, live.stage, Math.floor(Date.now() / 60000)];

export function noPlan() {
  return empty(
    "mix",
    "No dishes yet",
    "Pick a few, and Cookalong plans them together.",
    link("primary", "Choose dishes", "#/choose"),
  );
}

export function planPage() {
  if (!live.meal && !live.choice.dishes.length) return noPlan();
  const { data: plan, error } = resource("plan", planVersion());
  if (!plan?.dishes.length) return loading(error);
  const { agenda } = plan;
  const { fault, progress } = live.plan;
  const isOpen = !live.meal;
  return [
    h(
      "div.outline",
      h("p.label", isOpen ? "The plan" : "The plan, as it stands"),
      h(
        "h1",
        agenda
          ? `Dinner ${agenda.dinner.includes(" ") ? "" : "at "}${agenda.dinner}`
          : fault
            ? "No plan yet"
            : "Planning…",
      ),
      h("p.quiet", { role: "status" }, progress || plan.dishes.map((dish) => dish.title).join(" · ")),
      agenda?.late && h("p.banner.warning", `That is ${agenda.late} later than you asked.`),
      plan.missing.map(({ id, title, needed_by }) =>
        h(
          "div.banner.warning",
          h("p", `${needed_by} needs ${title}.`),
          button("strong", "Add it", () => send("choice", { add: [id] })),
        ),
      ),
      fault && !plan.missing.length && h("p.banner.warning", { role: "alert" }, fault),
      agenda && figures(agenda),
    ),
    h("div.choices", dishes(plan, isOpen), isOpen && [plan.dishes.map(questions), tableSettings(plan)]),
    agenda &&
      h(
        "div.schedule",
        { "aria-busy": Boolean(progress) },
        h("section.panel", h("h2", "Timeline"), timelines(agenda)),
        agenda.remarks.length > 0 &&
          h(
            "section.panel.remarks",
            h("h2", "Good to know"),
            h(
              "ul",
              agenda.remarks.map((line) => h("li", line)),
            ),
          ),
        h(
          "section.panel.tools",
          h("h2", "Get out"),
          h(
            "ul",
            agenda.tools.map((tool) => h("li", tool)),
          ),
        ),
        h("section.panel.order", h("h2", "Step by step"), agendaList(agenda)),
      ),
    isOpen && startBar(plan),
  ];
}

function figures({ start, takes, end }) {
  const figure = (label, value) => h("div", h("dt", label), h("dd", value));
  return h("dl.outline-figures", figure("Start", start), figure("Takes", takes), figure("All done", end));
}

function dishes(plan, isOpen) {
  const dish = ({ id, name, title, note, serves, ...one }) =>
    h(
      "li",
      { key: id },
      picture(one.picture),
      h(
        "a",
        { href: recipeLink(id) },
        h("b", title),
        h("span.quiet", note ? `“${note}”` : `Serves ${serves}`),
      ),
      isOpen && iconButton("close", `Remove ${title}`, () => send("choice", { drop: name })),
    );
  const save = async (title) => {
    if (!(await send("menus", { title, dishes: plan.dishes.map((one) => one.id) }))) return;
    closeDialog();
    toast("Saved. It is among the menus under Choose.");
  };
  const name = () =>
    openDialog("Save as a menu", () =>
      lineForm("Its name", "Save", save, { maxlength: 60, autofocus: true }),
    );
  return h(
    "section.panel.picked",
    { "aria-label": "Dishes" },
    h("ul", plan.dishes.map(dish)),
    h(
      "div.row",
      link("text", "Add a dish", "#/choose", "plus"),
      button("text", "Save as a menu", name, { symbol: "save" }),
    ),
  );
}

function startBar({ mark }) {
  const start = async () => {
    const answer = await send("start", { mark }, { seconds: 30 });
    if (answer?.stale && !live.meal) toast("The plan has just changed. Look it over, and start again.");
  };
  const shop = async () => {
    if (await send("shopping", { do: "make" })) location.hash = "/shop";
  };
  const off = !mark || mark !== live.plan.mark || page.link !== "live";
  return h(
    "div.start",
    button("plain", "Shopping list", shop, { symbol: "shop" }),
    button("primary", "Start cooking", start, { symbol: "play", off }),
  );
}
