// Whether the server answers, and signing in to it.

import { keepToken } from "../calls/token.js";
import { HOST, Refused, json } from "./api.js";
import { byId, fieldById } from "./dom.js";

const POLL_MILLIS = 5_000;
const PATIENCE_MILLIS = 10_000;
const UNAUTHORIZED = 401;

/** Raises "restored" when the server can be used again, after it was lost or wanted a token. */
export const connection = new EventTarget();

let checks = 0;

export function watchConnection() {
  byId("sign-in").addEventListener("submit", async (event) => {
    event.preventDefault();
    // A header can hold nothing else, and a token pasted from a letter may have gained some.
    keepToken(fieldById("token").value.replace(/[^!-~]/g, ""));
    fieldById("token").value = "";
    byId("wrong-token").hidden = (await checkConnection()) !== "locked";
  });
  byId("sign-out").addEventListener("click", () => {
    keepToken("");
    void checkConnection();
  });
  const poll = () => checkConnection().then(() => setTimeout(poll, POLL_MILLIS));
  void poll();
}

export async function checkConnection() {
  const check = ++checks;
  const { state, text, name } = await ask();
  const status = byId("connection");
  // A screen reader would announce even an unchanged text again.
  if (check === checks && status.textContent !== text) {
    const wasCutOff = status.dataset.state !== undefined && status.dataset.state !== "connected";
    status.textContent = text;
    status.dataset.state = state;
    byId("sign-in").hidden = state !== "locked";
    byId("sign-out").hidden = !name;
    if (wasCutOff && state === "connected") {
      connection.dispatchEvent(new Event("restored"));
    }
  }
  return state;
}

async function ask() {
  const impatience = new AbortController();
  const timer = setTimeout(() => impatience.abort(), PATIENCE_MILLIS);
  try {
    const { version, name } = await json("v1/user", { signal: impatience.signal });
    return {
      state: "connected",
      text: `Connected to Catsheet ${version} at ${HOST}${name ? ` as ${name}` : ""}`,
      name,
    };
  } catch (failure) {
    return failure instanceof Refused && failure.status === UNAUTHORIZED
      ? { state: "locked", text: `The server at ${HOST} needs a token.` }
      : { state: "lost", text: /** @type {Error} */ (failure).message };
  } finally {
    clearTimeout(timer);
  }
}
