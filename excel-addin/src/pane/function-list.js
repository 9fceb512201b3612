/**
 * A heading for each section, and under it each function with its help and example.
 *
 * @param {string} namespace
 * @param {FunctionDeclaration[]} functions in the manual's order
 */
export function listFunctions(namespace, functions) {
  return functions.flatMap((declaration, i) => [
    ...(declaration.section === functions[i - 1]?.section
      ? []
      : [element("h3", declaration.section)]),
    entry(namespace, declaration),
  ]);
}

/**
 * @param {string} namespace
 * @param {FunctionDeclaration} declaration
 */
function entry(namespace, { name, description, parameters, example }) {
  const formula = element("code", `=${example}`);
  formula.className = "block";
  return element(
    "details",
    element(
      "summary",
      element("strong", `${namespace}.${name}`),
      element("span", `(${parameters.map(inSignature).join(", ")})`),
    ),
    element("p", description),
    element(
      "dl",
      ...parameters.flatMap((parameter) => [
        element("dt", parameter.name),
        element("dd", parameter.description),
      ]),
    ),
    formula,
  );
}

/** @param {ParameterDeclaration} parameter */
function inSignature({ name, optional, repeating }) {
  if (repeating) {
    return `${name}, …`;
  }
  return optional ? `[${name}]` : name;
}

/**
 * @param {string} tag
 * @param {...(Node | string)} children a string becomes text, never markup
 */
function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}
