// Ringing. A browser lets a page make sound only after a tap on it, and only while it is open.

import { live, now, page, preference, redraw } from "./state.js";

const EVERY = 1600;
export const rings = preference("rings", true);
let audio = null;
let rungAt = 0;

/** The timers that ring. Out of the kitchen's reach, that is any that this page has counted down. */
export function ringing() {
  const ranOut = (timer) => page.link === "lost" && timer.ends !== null && timer.ends <= now();
  return live.timers.filter((timer) => timer.ringing || ranOut(timer));
}

/** The key under which an alarm is hushed on this device alone. */
const named = (timer) => `${timer.id}/${timer.ends}`;
const hushed = new Set();

export const isHushed = () => page.link !== "live" && ringing().every((timer) => hushed.has(named(timer)));

export function hush() {
  for (const timer of ringing()) hushed.add(named(timer));
  redraw();
}

export const canRing = () => audio?.state === "running";

export function beep() {
  for (const start of [0, 0.22, 0.44]) {
    if (!canRing()) break;
    const tone = new OscillatorNode(audio, { type: "triangle", frequency: 1568 });
    const volume = new GainNode(audio, { gain: 0 });
    const at = audio.currentTime + start;
    volume.gain.setValueAtTime(0.7, at);
    volume.gain.exponentialRampToValueAtTime(0.01, at + 0.18);
    tone.connect(volume).connect(audio.destination);
    tone.start(at);
    tone.stop(at + 0.2);
  }
  if (navigator.userActivation?.hasBeenActive) navigator.vibrate?.([200, 100, 200]);
}

export function ringIfDue() {
  if (!rings.get() || !ringing().length || isHushed() || Date.now() - rungAt < EVERY) return;
  rungAt = Date.now();
  beep();
}

export function armOnTouch() {
  const arm = () => {
    if (!window.AudioContext) return;
    // So that an iPhone's mute switch does not silence it.
    if (navigator.audioSession && rings.get()) navigator.audioSession.type = "playback";
    audio ??= Object.assign(new AudioContext(), { onstatechange: () => setTimeout(redraw, 300) });
    audio.resume().catch(() => {});
  };
  for (const name of ["click", "keydown"]) addEventListener(name, arm, { capture: true });
}
