// The open workbook: a preview of the selected model, the cells' errors, and refreshing.

import { activity, forgetFailures, recentFailures } from "../calls/activity.js";
import { connection } from "./connection.js";
import { byId, element, fieldById, show } from "./dom.js";
import { onSelection, recalculate, saveInterval, savedInterval, selection } from "./excel.js";
import { isModel, modelView } from "./result.js";

/** Holding an arrow key down selects many cells, of which only the last is wanted. */
const SETTLE_MILLIS = 200;
const MINUTE = 60_000;

export function startSheet() {
  startPreview();
  startFailures();
  startRefresh();
}

function startPreview() {
  const preview = () =>
    show(byId("preview"), async () => {
      const { address, text } = await selection();
      return isModel(text)
        ? [element("p", { className: "faint" }, address), ...(await modelView(text))]
        : [
            element(
              "p",
              { className: "faint" },
              `${address} holds no model. Select a cell with a distribution, an index or a fit.`,
            ),
          ];
    });
  let timer = 0;
  onSelection(() => {
    clearTimeout(timer);
    timer = setTimeout(() => byId("sheet").hidden || preview(), SETTLE_MILLIS);
  });
  byId("sheet").addEventListener("shown", preview);
  byId("preview-now").addEventListener("click", preview);
}

function startFailures() {
  const draw = () => {
    const failures = recentFailures();
    byId("forget-failures").hidden = failures.length === 0;
    byId("failures").replaceChildren(
      ...failures.map(({ address, code, message }) =>
        element(
          "p",
          { className: "complaint" },
          element("strong", {}, `${address} ${code}`.trim()),
          element("br"),
          message,
        ),
      ),
      failures.length === 0
        ? element(
            "p",
            { className: "faint" },
            "None since the workbook was opened or the list cleared.",
          )
        : "",
    );
  };
  // Thousands of cells can fail at once.
  let timer = 0;
  activity.addEventListener("change", () => {
    timer ||= setTimeout(() => {
      timer = 0;
      draw();
    }, SETTLE_MILLIS);
  });
  byId("forget-failures").addEventListener("click", forgetFailures);
  draw();
}

function startRefresh() {
  const outcome = byId("refreshed");
  const choice = fieldById("interval");
  const refresh = () =>
    show(outcome, async () => {
      await recalculate();
      return [`Recalculation started at ${new Date().toLocaleTimeString()}.`];
    });
  let timer = 0;
  const schedule = () => {
    clearInterval(timer);
    timer = Number(choice.value) > 0 ? setInterval(refresh, Number(choice.value) * MINUTE) : 0;
  };
  byId("refresh-now").addEventListener("click", refresh);
  choice.addEventListener("change", () =>
    show(outcome, async () => {
      schedule();
      await saveInterval(Number(choice.value));
      return ["The interval is saved with the workbook."];
    }),
  );
  connection.addEventListener(
    "restored",
    () => recentFailures().some(({ code }) => code === "#N/A") && refresh(),
  );
  void show(outcome, async () => {
    choice.value = String(await savedInterval());
    schedule();
    return [];
  });
}
