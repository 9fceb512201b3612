// The searchable list of functions, each with its help and an example.

import { button, byId, codeBlock, element, fieldById, show } from "./dom.js";
import { insert } from "./excel.js";
import { tryFormula } from "./formula.js";

export function startFunctionList() {
  const entries = CATALOGUE.functions.map((declaration) => ({
    section: declaration.section,
    view: entry(declaration),
    words: [
      `${CATALOGUE.namespace}.${declaration.name}`,
      declaration.section,
      declaration.description,
      ...declaration.parameters.map((parameter) => `${parameter.name} ${parameter.description}`),
    ]
      .join(" ")
      .toLowerCase(),
  }));
  const filter = () => {
    const wanted = fieldById("search").value.toLowerCase().split(/\s+/);
    const found = entries.filter(({ words }) => wanted.every((word) => words.includes(word)));
    byId("function-list").replaceChildren(
      ...found.flatMap(({ section, view }, i) =>
        section === found[i - 1]?.section ? [view] : [element("h3", {}, section), view],
      ),
      found.length === 0
        ? element("p", { className: "faint" }, "No function has all those words.")
        : "",
    );
  };
  byId("search").addEventListener("input", filter);
  filter();
}

/** @param {FunctionDeclaration} declaration */
function entry({ name, description, parameters, example }) {
  const formula = `=${example}`;
  const outcome = element("div", { ariaLive: "polite" });
  const inserting = button("Insert in the selected cell", () =>
    show(outcome, async () => [`Inserted in ${await insert(formula)}.`]),
  );
  const trying = button("Try it", () => tryFormula(formula));
  inserting.className = "excel-only";
  trying.className = "browser-only";
  return element(
    "details",
    {},
    element(
      "summary",
      {},
      element("strong", {}, `${CATALOGUE.namespace}.${name}`),
      element("span", {}, `(${parameters.map(inSignature).join(", ")})`),
    ),
    element("p", {}, description),
    element(
      "dl",
      {},
      ...parameters.flatMap((parameter) => [
        element("dt", {}, parameter.name),
        element("dd", {}, parameter.description),
      ]),
    ),
    codeBlock(formula),
    element("p", {}, inserting, trying),
    outcome,
  );
}

/** @param {ParameterDeclaration} parameter */
function inSignature({ name, optional, repeating }) {
  if (repeating) {
    return `${name}, …`;
  }
  return optional ? `[${name}]` : name;
}
