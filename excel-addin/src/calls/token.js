// The user's token for a shared server, kept in the browser's storage for this server alone.

/** For where the storage is switched off. It then lasts until the page closes. */
let unsaved = "";

/** Excel on the web gives each site that hosts it a part of the storage. */
const key = () => `${globalThis.Office?.context?.partitionKey ?? ""}catsheet.token`;

/** @returns {Record<string, string>} the headers that sign a request in */
export function signature() {
  let token = unsaved;
  try {
    token = localStorage.getItem(key()) ?? token;
  } catch {
    // Only the unsaved one is to be had.
  }
  return token ? { Authorization: `Bearer ${token}` } : {};
}

/** @param {string} token empty to sign out */
export function keepToken(token) {
  try {
    localStorage.setItem(key(), token);
  } catch {
    unsaved = token;
  }
}
