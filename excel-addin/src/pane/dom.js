// Builds the page's elements. Text only ever goes in as text, never as markup.

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Record<string, unknown>} properties
 * @param {...(Node | string)} children
 */
export function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  made.append(...children);
  return made;
}

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id */
export const fieldById = (id) => /** @type {HTMLInputElement} */ (byId(id));

/** @param {unknown} failure anything that was thrown */
export const complaint = (failure) =>
  element(
    "p",
    { className: "complaint", role: "alert" },
    failure instanceof Error ? failure.message : String(failure),
  );

/** @type {WeakMap<HTMLElement, object>} */
const latest = new WeakMap();

/**
 * Fills a place with what the work gives, or with why it failed. Only the latest work for a place counts, and
 * until it ends the old content is dimmed, so that it is not taken for the answer.
 *
 * @param {HTMLElement} place
 * @param {() => Promise<(Node | string)[]>} work
 */
export async function show(place, work) {
  const turn = {};
  latest.set(place, turn);
  place.setAttribute("aria-busy", "true");
  const content = await work().catch((failure) => [complaint(failure)]);
  if (latest.get(place) === turn) {
    place.replaceChildren(...content);
    place.removeAttribute("aria-busy");
  }
}

/**
 * @param {string} label
 * @param {() => unknown} action
 */
export const button = (label, action) =>
  element("button", { type: "button", onclick: action }, label);

/** @param {string[]} lines */
export const list = (lines) => element("ul", {}, ...lines.map((line) => element("li", {}, line)));

/** @param {string} text a formula or model, which wraps after a comma or bracket rather than inside a number */
export const codeBlock = (text) =>
  element(
    "code",
    { className: "block" },
    ...text.split(/(?<=[,(])/).flatMap((piece) => [piece, element("wbr")]),
  );
