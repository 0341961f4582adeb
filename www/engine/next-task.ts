/** Lets the event loop turn. A timer would do so too, but browsers slow timers down. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    // Node's messages can follow one another without its timers getting a turn.
    const { setImmediate } = globalThis as { setImmediate?: (task: () => void) => void };
    if (setImmediate) return setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
