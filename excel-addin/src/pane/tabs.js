// The row of tabs, by mouse and by arrow keys. A panel hears "shown" each time that it comes up.

import { byId } from "./dom.js";

const tabs = () => /** @type {HTMLElement[]} */ ([...document.querySelectorAll("[role=tab]")]);

/** @param {string} panel its id */
export function openTab(panel) {
  for (const tab of tabs()) {
    const own = String(tab.getAttribute("aria-controls"));
    tab.setAttribute("aria-selected", String(own === panel));
    tab.tabIndex = own === panel ? 0 : -1;
    byId(own).hidden = own !== panel;
  }
  byId(panel).dispatchEvent(new Event("shown"));
}

export function startTabs() {
  for (const tab of tabs()) {
    tab.addEventListener("click", () => openTab(String(tab.getAttribute("aria-controls"))));
    tab.addEventListener("keydown", (event) => {
      const visible = tabs().filter((one) => one.offsetParent !== null);
      const at = visible.indexOf(tab);
      const next = { ArrowLeft: at - 1, ArrowRight: (at + 1) % visible.length, Home: 0, End: -1 }[
        event.key
      ];
      if (next !== undefined) {
        event.preventDefault();
        visible.at(next)?.focus();
        visible.at(next)?.click();
      }
    });
  }
}
