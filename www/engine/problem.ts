import type { Interval } from "./types.ts";

/** What a run's options resolved to. An absent number takes the engine's default. */
export interface Problem {
  /** The catalog id, if the function came from there. */
  entry?: string;
  /** The formula as it was understood; absent for a callback. */
  reading?: string;
  mathml?: string;
  notes: string[];
  dimension: number;
  domain: Interval[];
  goal: "min" | "max";
  method: "paper" | "certified";
  /** Absent under the pseudo-M scheme. */
  lipschitz?: number;
  scale?: "linear" | "log";
  firstSplit?: number;
  split?: number;
  tolerance?: number;
  maxBoxes?: number;
  timeLimit?: number;
}
