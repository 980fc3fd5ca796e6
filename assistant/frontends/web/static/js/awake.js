// Keeping the screen on. Browsers give the wake lock to HTTPS and localhost alone. Elsewhere a small
// silent video plays, for which some of them (those built on Chromium, at least) stay awake too.

import { redraw } from "./state.js";

let isWanted = false;
let lock = null;
let video = null;

/** Whether the browser has promised to stay awake. */
export const staysAwake = () => lock?.released === false;

export function keepAwake(wanted) {
  wanted &&= !document.hidden;
  if (wanted === isWanted) return;
  isWanted = wanted;
  if (wanted) hold();
  else release();
}

async function hold() {
  try {
    lock = await navigator.wakeLock.request("screen");
    lock.onrelease = redraw;
    if (!isWanted) release();
  } catch {
    if (isWanted) play();
  }
  redraw();
}

function play() {
  const canvas = Object.assign(document.createElement("canvas"), { width: 2, height: 2 });
  if (video || !canvas.captureStream) return;
  video = Object.assign(document.createElement("video"), {
    muted: true,
    playsInline: true,
    className: "awake",
  });
  video.setAttribute("aria-hidden", "true");
  const pen = canvas.getContext("2d");
  video.srcObject = canvas.captureStream();
  pen.fillRect(0, 0, 2, 2);
  document.body.append(video);
  video.play().catch(() => {});
}

function release() {
  lock?.release();
  video?.remove();
  lock = video = null;
}
