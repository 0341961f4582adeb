import { kindOf, refusal } from "./refusal.ts";

/** A user's black box, made safe for the engine to call. */
export class Objective {
  /** What the callback threw, which the engine cannot carry. */
  failure?: { thrown: unknown };
  readonly #callback: (x: number[]) => unknown;
  readonly #signal: AbortSignal | undefined;

  constructor(callback: (x: number[]) => unknown, signal?: AbortSignal) {
    this.#callback = callback;
    this.#signal = signal;
  }

  /** `view` looks into the engine's memory, so the callback gets a copy that it may keep or change. */
  readonly evaluate = (view: Float64Array): number => {
    try {
      this.#signal?.throwIfAborted();
      const x = new Array<number>(view.length);
      for (let i = 0; i < x.length; i++) x[i] = view[i] as number;
      const value = this.#callback.call(undefined, x);
      if (typeof value === "number") return value;
      throw refusal("objective", `The objective must return a number, but it returned ${kindOf(value)}`);
    } catch (thrown) {
      this.failure = { thrown };
      throw thrown;
    }
  };
}
