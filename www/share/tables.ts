/** Levels and minimizers as CSV. Cells hold only numbers, so no typed text can reach a spreadsheet. */
import type { Level, Result } from "../engine/index.ts";

export function levelsCsv(levels: Level[]): string {
  const header = "run,lipschitz,level,delta,best,threshold,range_low,range_high,boxes,good,evaluations";
  const rows = levels.map(
    ({ run, lipschitz, level, delta, best, threshold, range, boxes, good, evaluations }) => {
      return [run, lipschitz, level, delta, best, threshold, ...range, boxes, good, evaluations];
    },
  );
  return csv([header], rows);
}

export function minimizersCsv(minimizers: Result["minimizers"], dimension: number): string {
  const axes = Array.from({ length: dimension }, (_, axis) => `x${axis + 1}`);
  const header = [...axes, "value", ...axes.flatMap((axis) => [`${axis}_low`, `${axis}_high`])];
  const rows = minimizers.map(({ point, value, box }) => [...point, value, ...box.flat()]);
  return csv(header, rows);
}

function csv(header: string[], rows: (number | undefined)[][]): string {
  return [header, ...rows].map((row) => `${row.join(",")}\r\n`).join("");
}
