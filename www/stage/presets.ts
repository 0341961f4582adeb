/** The examples that the app leads with, and settings that read well. Both need the engine loaded. */

import { featuredExamples, presetFor } from "../engine/index.ts";

export interface Featured {
  /** The catalog's id, for a function of the catalog. */
  id: string;
  name: string;
  /** What it shows. */
  blurb: string;
  /** The problem, by attribute name. */
  options: Record<string, string>;
}

export function featured(): Featured[] {
  return featuredExamples().map(({ problem, ...example }) => ({
    ...example,
    options: problem.length > 0 ? Object.fromEntries(problem) : { function: example.id },
  }));
}

/** The settings to add to `options`, by attribute name: never one that is given, and none if they are faulty. */
export function preset(options: Record<string, string>): Record<string, string> {
  return Object.fromEntries(presetFor(Object.keys(options), Object.values(options)));
}
