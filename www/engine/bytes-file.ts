// The wasm, as a file beside the module.

export async function engineBytes(): Promise<BufferSource> {
  const address = new URL("granular-sieve.wasm", import.meta.url);
  if (address.protocol === "file:") {
    // Named indirectly, so that a bundler for the browser leaves it alone.
    const files = "node:fs/promises";
    return (await import(/* @vite-ignore */ /* webpackIgnore: true */ files)).readFile(address);
  }
  const response = await fetch(address).catch((cause) => {
    throw new Error(`Could not load ${address}: ${cause.message}`, { cause });
  });
  if (!response.ok) throw new Error(`Could not load ${address}: the server answered ${response.status}.`);
  return response.arrayBuffer();
}
