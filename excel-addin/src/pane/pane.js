// The task pane, which is also the server's front page. It needs nothing of Office.

import { watchConnection } from "./connection.js";
import { listFunctions } from "./function-list.js";

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

byId("functions").append(...listFunctions(CATALOGUE.namespace, CATALOGUE.functions));
void watchConnection(byId("connection"));
