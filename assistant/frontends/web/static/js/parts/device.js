// This device's own settings, and plain words on what its browser will not do.

import { beep, rings } from "../alarm.js";
import { staysAwake } from "../awake.js";
import { h } from "../dom.js";
import { preference } from "../state.js";
import { button, segments } from "./controls.js";
import { openDialog } from "./dialog.js";

export const theme = preference("theme", "auto");

const THEMES = [
  ["auto", "As the device"],
  ["light", "Light"],
  ["dark", "Dark"],
];
const RINGING = "It rings only while this page is open and the screen is on. The kitchen rings in any case.";
const AWAKE = "It stays on while you cook or a timer runs.";
const SLEEPY =
  "This browser will not promise to stay awake on a home network’s plain HTTP. Cookalong tries all the same. " +
  "If the screen still goes dark, lengthen the device’s screen timeout: asleep, it cannot ring.";

export function openDevice() {
  openDialog("This device", () => [
    h("h3", "Look"),
    segments("Look", THEMES, theme.get(), theme.set),
    h("h3", "Timers"),
    segments(
      "Timers",
      [
        [true, "Ring here"],
        [false, "Stay silent"],
      ],
      rings.get(),
      rings.set,
    ),
    h("p.quiet", RINGING),
    rings.get() && button("plain", "Try the alarm", beep, { symbol: "bell" }),
    h("h3", "Screen"),
    h("p.quiet", navigator.wakeLock ? AWAKE : SLEEPY),
  ]);
}

/** One line on what this device cannot do just now, if anything. */
export function deviceLimits() {
  const words = [!rings.get() && "Timers are silent here.", !staysAwake() && "This screen may go to sleep."]
    .filter(Boolean)
    .join(" ");
  return words && button("text.limits", words, openDevice, { symbol: "warning" });
}
