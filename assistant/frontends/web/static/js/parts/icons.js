// Line icons on a grid of 24.

import { h } from "../dom.js";

const PATHS = {
  choose: "M12 7c-2-2-5-2.5-8-2v13c3-.5 6 0 8 2 2-2 5-2.5 8-2V5c-3-.5-6 0-8 2v13",
  plan: "M4 6h9M8 12h12M6 18h8",
  cook: "M3 11h18M5 11v5a4 4 0 0 0 4 4h6a4 4 0 0 0 4-4v-5M9 7c-1-1 1-2 0-3.5M15 7c-1-1 1-2 0-3.5",
  shop: "M3 10h18l-2 10H5zM8 10l3-6M16 10l-3-6M10 14v2.5M14 14v2.5",
  print: "M7 8V4h10v4M7 17H4V8h16v9h-3M7 13h10v7H7z",
  check: "M5 13l4.5 4.5L19 7",
  back: "M9 5l-5 5 5 5M4 10h10a5 5 0 0 1 0 10h-2",
  left: "M14 5l-7 7 7 7",
  right: "M5 12h14M13 6l6 6-6 6",
  repeat: "M4 10v4h3l5 4V6l-5 4zM16 9a4 4 0 0 1 0 6M18.5 6a8 8 0 0 1 0 12",
  pause: "M9 5v14M15 5v14",
  play: "M8 5l11 7-11 7z",
  chat: "M4 5h16v11H11l-4 4v-4H4z",
  more: "M4 12a1 1 0 1 0 2 0 1 1 0 1 0-2 0M11 12a1 1 0 1 0 2 0 1 1 0 1 0-2 0M18 12a1 1 0 1 0 2 0 1 1 0 1 0-2 0",
  plus: "M12 5v14M5 12h14",
  minus: "M5 12h14",
  close: "M6 6l12 12M18 6L6 18",
  search: "M4 11a7 7 0 1 0 14 0 7 7 0 1 0-14 0M16 16l4.5 4.5",
  clock: "M3.5 12a8.5 8.5 0 1 0 17 0 8.5 8.5 0 1 0-17 0M12 7.5V12l3 2",
  timer: "M4.5 13.5a7.5 7.5 0 1 0 15 0 7.5 7.5 0 1 0-15 0M12 9.5v4M9.5 2.5h5",
  bell: "M4 17h16l-2-3v-4a6 6 0 0 0-12 0v4zM10 20.5h4",
  flame: "M12 3c1 4 6 6 6 11.5a6 6 0 0 1-12 0c0-2 1-3.5 2.5-4.5 0 1.5 1 2 1.5 2 0-3 0-6 2-9z",
  eye: "M2.5 12c5-9 14-9 19 0-5 9-14 9-19 0zM9.5 12a2.5 2.5 0 1 0 5 0 2.5 2.5 0 1 0-5 0",
  tools: "M7 3v18M4 3v5a3 3 0 0 0 6 0V3M19 21V3c-3 2-4 6-4 11h4",
  note: "M4 20l1-4.5L16.5 4 20 7.5 8.5 19z",
  copy: "M9 9h11v11H9zM15 5V4H4v11h1",
  share: "M12 15V3M8 7l4-4 4 4M7 11H5v10h14V11h-2",
  save: "M6 4h12v17l-6-4-6 4z",
  person: "M8 8a4 4 0 1 0 8 0 4 4 0 1 0-8 0M4.5 21a7.5 6 0 0 1 15 0",
  device: "M4 7h8m4 0h4M4 17h4m4 0h8M12 7a2 2 0 1 0 4 0 2 2 0 1 0-4 0M8 17a2 2 0 1 0 4 0 2 2 0 1 0-4 0",
  warning: "M12 4l9.5 16h-19zM12 10v4.5M12 17.2v.1",
};

export function icon(name) {
  return h("svg.icon", { viewBox: "0 0 24 24", "aria-hidden": true }, h("path", { d: PATHS[name] }));
}
