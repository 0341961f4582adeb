// JSON has no infinities, and would turn them into null. We spell them as strings.

const spell = (_key: string, value: unknown) =>
  value === Infinity || value === -Infinity ? String(value) : value;

export function toJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, spell, indent);
}

function toJSON(this: object): unknown {
  return JSON.parse(toJson({ ...this }));
}

/** Makes a plain `JSON.stringify` of this object spell its infinities too. */
export function withJson<T extends object>(value: T): T {
  return Object.defineProperty(value, "toJSON", { value: toJSON });
}
