import { footprint } from "./footprint.js";
import { CASES } from "./paper-race.js";

export default async function () {
  let worst = 0;
  for (const options of CASES) {
    const { boxes, bytes } = await footprint(options);
    worst = Math.max(worst, bytes / boxes);
    console.error(`  ${options.function}: ${(bytes / 1e6).toFixed(1)} MB for a level of ${boxes} boxes`);
  }
  return [
    {
      work: "Peak memory of a 2-D run, history included",
      target: "24 bytes a box",
      measured: `${worst.toFixed(1)} bytes at worst`,
      met: worst <= 24,
    },
  ];
}
