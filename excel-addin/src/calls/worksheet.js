// The way from a cell to the server and back.

import { toRequestArguments } from "./arguments.js";
import { Batcher } from "./batcher.js";
import { CellError } from "./cell-error.js";
import { evaluate } from "./transport.js";

const batcher = new Batcher(CATALOGUE.limits, (body, signal) =>
  evaluate(body, signal, CATALOGUE.limits),
);

/**
 * Answers one call from Excel. It always settles, and rejects only with a `CustomFunctions.Error`,
 * because Excel drops the message of any other.
 *
 * @param {FunctionDeclaration} declaration
 * @param {unknown[]} args as Excel passes them
 * @param {AbortSignal} cancelled
 */
export async function calculate(declaration, args, cancelled) {
  try {
    return await batcher.call(declaration.name, toRequestArguments(declaration, args), cancelled);
  } catch (failure) {
    const { code, message } = CellError.from(failure);
    const { notAvailable, invalidValue } = CustomFunctions.ErrorCode;
    throw new CustomFunctions.Error(code === "#N/A" ? notAvailable : invalidValue, message);
  }
}
