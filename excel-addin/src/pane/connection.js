const HEALTH_URL = new URL("../health", import.meta.url);
const POLL_MILLIS = 5_000;
const PATIENCE_MILLIS = 10_000;

/**
 * Keeps the element saying whether the server answers.
 *
 * @param {HTMLElement} status
 */
export async function watchConnection(status) {
  const version = await serverVersion();
  const text = version
    ? `Connected to Catsheet ${version} at ${HEALTH_URL.host}`
    : `The server at ${HEALTH_URL.host} is not answering. Start it with "catsheet serve".`;
  // A screen reader would announce even an unchanged text again.
  if (status.textContent !== text) {
    status.textContent = text;
    status.dataset.state = version ? "connected" : "lost";
  }
  setTimeout(() => watchConnection(status), POLL_MILLIS);
}

/** @returns {Promise<string | undefined>} */
async function serverVersion() {
  const impatience = new AbortController();
  const timer = setTimeout(() => impatience.abort(), PATIENCE_MILLIS);
  try {
    const response = await fetch(HEALTH_URL, { signal: impatience.signal });
    return (await response.json()).version;
  } catch {
    return undefined;
  } finally {
    clearTimeout(timer);
  }
}
