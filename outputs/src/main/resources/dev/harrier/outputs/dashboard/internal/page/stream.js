// The event stream from the sniper, kept open for as long as the page is.
/** @import {PageUpdate} from "./state.js" */

/** Updates come four times a second, so this much silence means that the sniper or the way to it hangs. */
const SILENCE_MILLIS = 5_000;
const RETRY_MILLIS = 1_000;
const STREAM = "page/events";

/**
 * @param {(update: PageUpdate) => void} onUpdate
 * @param {(full: boolean) => void} onLost told whether the server is there, but has no room for another page
 */
export function follow(onUpdate, onLost) {
  const source = new EventSource(STREAM);
  let watchdog = setTimeout(lose, SILENCE_MILLIS);

  async function lose() {
    clearTimeout(watchdog);
    const refused = source.readyState === EventSource.CLOSED;
    source.close();
    onLost(refused && (await isFull()));
    setTimeout(() => follow(onUpdate, onLost), RETRY_MILLIS);
  }

  source.onerror = lose;
  source.onmessage = (message) => {
    clearTimeout(watchdog);
    watchdog = setTimeout(lose, SILENCE_MILLIS);
    onUpdate(JSON.parse(message.data));
  };
}

/** An EventSource does not tell why it failed. */
function isFull() {
  return fetch(STREAM, { method: "HEAD", signal: AbortSignal.timeout(SILENCE_MILLIS) }).then(
    (response) => response.status === 503,
    () => false,
  );
}
