// The event stream from the sniper, kept open for as long as the page is.
/** @import {Frame} from "./frame.js" */

/** Frames come four times a second, so this much silence means that the sniper or the way to it hangs. */
const SILENCE_MILLIS = 5_000;
const RETRY_MILLIS = 1_000;

/**
 * @param {(frame: Frame) => void} onFrame
 * @param {(refused: boolean) => void} onLost told whether the server answered, but would not stream
 */
export function follow(onFrame, onLost) {
  const source = new EventSource("page/events");
  let watchdog = setTimeout(lose, SILENCE_MILLIS);

  function lose(refused = false) {
    clearTimeout(watchdog);
    source.close();
    onLost(refused);
    setTimeout(() => follow(onFrame, onLost), RETRY_MILLIS);
  }

  source.onerror = () => lose(source.readyState === EventSource.CLOSED);
  source.onmessage = (message) => {
    clearTimeout(watchdog);
    watchdog = setTimeout(lose, SILENCE_MILLIS);
    onFrame(JSON.parse(message.data));
  };
}
