// The chat, which is the kitchen's own, and the recipes that it hands out.

import { send } from "../api.js";
import { h } from "../dom.js";
import { live, redraw, toast } from "../state.js";
import { button, iconButton, lineForm } from "./controls.js";
import { openDialog } from "./dialog.js";

const SHOWN = { cook: "cook", choose: "choose", plan: "plan", shopping: "shop", import: "import" };

/** An exchange that the kitchen was not troubled with. It lasts until the next is said there. */
let aside = null;
let offered;
let dismissed = [];

async function say(text) {
  const answer = await send("chat", { text });
  if (!answer) return false;
  const isPage = Object.hasOwn(SHOWN, answer.show);
  aside =
    answer.shared || isPage
      ? null
      : { after: live.chat, remarks: [{ text, by_cook: true }, { text: answer.say }] };
  if (isPage) location.hash = `/${SHOWN[answer.show]}`;
  if (answer.handout) openHandout(answer.handout);
  redraw();
  return true;
}

function keepAtEnd(log) {
  if (log.dataset.said === log.textContent && log.dataset.height === String(log.clientHeight)) return;
  Object.assign(log.dataset, { said: log.textContent, height: log.clientHeight });
  requestAnimationFrame(() => log.scrollTo(0, log.scrollHeight));
}

export function chat() {
  const remarks = [...live.chat, ...(aside?.after === live.chat ? aside.remarks : [])];
  const remark = ({ text, by_cook, urgent }) =>
    h("p.remark", { key: `${by_cook}/${text}`, class: by_cook ? "mine" : urgent && "urgent" }, text);
  const log = {
    role: "log",
    "aria-label": "What has been said",
    "aria-live": "off",
    tabindex: 0,
    drawn: keepAtEnd,
  };
  return h(
    "div.chat",
    h("div.log", log, remarks.map(remark)),
    h(
      "div.examples",
      live.examples.filter((text) => text.endsWith("?")).map((text) => button("chip", text, () => say(text))),
    ),
    lineForm("Ask or tell Cookalong", "Send", say, { maxlength: 1000, enterkeyhint: "send" }),
  );
}

/** What was just said beside the steps, until it is stale or put away. */
export function notices() {
  dismissed = dismissed.filter((line) => live.notices.includes(line));
  const lines = live.notices.filter((line) => !dismissed.includes(line));
  const dismiss = () => {
    dismissed = live.notices;
    redraw();
  };
  return (
    lines.length > 0 &&
    h(
      "div.banner.said",
      h(
        "p",
        lines.map((line) => h("span", line)),
      ),
      iconButton("close", "Put this away", dismiss),
    )
  );
}

/** The last thing that Cookalong said, for a screen reader. */
export function announcer() {
  const said =
    aside?.after === live.chat ? aside.remarks[1] : live.chat.findLast((remark) => !remark.by_cook);
  return h("p.unseen", { role: "status" }, h("span", { key: live.chat.length + said?.text }, said?.text));
}

export function openChat() {
  openDialog("Chat", () => [chat(), announcer()]);
}

function openHandout({ title, sections }) {
  const section = ([heading, lines]) => [
    h("h3", heading),
    h(
      "ul.lines",
      lines.map((line) => h("li", line)),
    ),
  ];
  openDialog(title, () => sections.map(section));
}

/** A recipe that was asked for in the kitchen is offered here, and covers no one's step unasked. */
export function offerHandout() {
  const { handout } = live;
  if (handout === undefined || offered === (handout?.id ?? null)) return;
  if (handout && offered !== undefined)
    toast(handout.title, { label: "Read it", run: () => openHandout(handout) });
  offered = handout?.id ?? null;
}
