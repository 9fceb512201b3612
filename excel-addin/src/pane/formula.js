// Trying a formula without Excel.

import { formula } from "./api.js";
import { button, byId, fieldById, show } from "./dom.js";
import { resultView } from "./result.js";
import { openTab } from "./tabs.js";

const SEASON = "CAT.COMPOUND(1.7, CAT.DIST.LOGNORMAL(6, 1.8))";
const EXAMPLES = {
  "Bond price": `=CAT.BOND.PRICE(CAT.BOND(20000, 3, 35000, 0.09), ${SEASON}, 0.04)`,
  "Bond metrics": `=CAT.BOND.METRICS(CAT.BOND(20000, 3, 35000), ${SEASON})`,
  Curves: `=CAT.EP.CURVE(${SEASON})`,
  "A model": `=${SEASON}`,
};

const calculate = () =>
  show(byId("formula-result"), async () => resultView(await formula(fieldById("formula").value)));

/** @param {string} text */
export function tryFormula(text) {
  fieldById("formula").value = text;
  openTab("try");
  byId("formula").focus();
  return calculate();
}

export function startFormula() {
  fieldById("formula").value = EXAMPLES["Bond price"];
  byId("examples").append(
    ...Object.entries(EXAMPLES).map(([label, text]) => button(label, () => tryFormula(text))),
  );
  byId("formula-form").addEventListener("submit", (event) => {
    event.preventDefault();
    void calculate();
  });
  byId("formula").addEventListener("keydown", (event) => {
    if (event.key === "Enter" && !event.shiftKey) {
      event.preventDefault();
      void calculate();
    }
  });
}
