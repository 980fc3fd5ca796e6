// Requests to the kitchen. A change is sent once and never queued: minutes later it would mean something else.

import { live, page, redraw, toast } from "./state.js";

const OUT_OF_REACH = "The kitchen did not answer. Check the Wi-Fi, and look before you try again.";
const KEPT = 40;
const fetched = new Map();

/** The answer's JSON. It throws an Error whose message is fit to show, and which has the `status`. */
export async function ask(path, body, { seconds = 10, headers = {} } = {}) {
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(), seconds * 1000);
  const sending = body && { method: "POST", body: JSON.stringify(body) };
  let response, answer;
  try {
    response = await fetch(`/api/${path}`, { ...sending, headers, signal: stop.signal });
    answer = await response.json();
  } catch {
    throw new Error(OUT_OF_REACH);
  } finally {
    clearTimeout(timer);
  }
  if (!response.ok) throw Object.assign(new Error(answer.error), { status: response.status });
  return answer;
}

/** Make a change. A failure is shown, and gives null. */
export async function send(path, body, options) {
  try {
    return await ask(path, body, options);
  } catch (error) {
    toast(error.message);
    return null;
  }
}

/** Press one of the meal's buttons. */
export async function tap(kind, fields = {}) {
  const answer = await send("tap", { kind, ...fields });
  if (answer?.stale) toast("The meal had already moved on, so that tap did nothing.");
  return answer;
}

/**
 * What `path` gave, as {data, error, fresh}. It is fetched again whenever the stored things or `version`
 * change, and the old data is given meanwhile.
 */
export function resource(path, version = "") {
  const entry = fetched.get(path) ?? {};
  const wanted = JSON.stringify([live.stored, version]);
  fetched.delete(path);
  fetched.set(path, entry);
  if (fetched.size > KEPT) fetched.delete(fetched.keys().next().value);
  if (entry.version !== wanted && !entry.loading && page.link === "live") load(entry, path, wanted);
  return { data: entry.data, error: entry.error, fresh: entry.version === wanted };
}

async function load(entry, path, version) {
  entry.loading = true;
  try {
    Object.assign(entry, { data: await ask(path), error: null, version });
  } catch (error) {
    const isFinal = error.status === 400;
    Object.assign(entry, { error: error.message }, isFinal && { data: null, version });
    if (!isFinal) await new Promise((resolve) => setTimeout(resolve, 2000));
  }
  entry.loading = false;
  redraw();
}
