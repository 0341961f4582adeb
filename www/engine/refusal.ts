import type { SieveError } from "./types.ts";

/** The error for bad input, like those that the engine throws. */
export function refusal(field: string, message: string): SieveError {
  return Object.assign(new Error(message), { field });
}

/** Names what kind of thing a value is, for a message. */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (value instanceof Promise) return "a promise";
  if (Array.isArray(value)) return "a list";
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}
