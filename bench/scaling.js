import { footprint } from "./footprint.js";
import { duration, inTurns, times } from "./measure.js";
import { CASES } from "./paper-race.js";

export default async function () {
  const growth = { seconds: 0, bytes: 0 };
  for (const options of CASES) {
    // Near a smooth minimum the number of good boxes is proportional to M.
    const tenfold = { ...options, lipschitz: 10 * options.lipschitz, maxBoxes: 50e6 };
    const [small, large] = await inTurns(
      () => footprint(options, 10),
      () => footprint(tenfold),
    );
    const toTenfold = 10 / (large.boxes / small.boxes);
    for (const cost of Object.keys(growth)) {
      growth[cost] = Math.max(growth[cost], (large[cost] / small[cost]) * toTenfold);
    }
    const describe = ({ boxes, seconds, bytes }) =>
      `${boxes} boxes, ${duration(seconds)}, ${(bytes / 1e6).toFixed(1)} MB`;
    console.error(`  ${options.function}: from ${describe(small)} to ${describe(large)}`);
  }
  return [
    {
      work: "Ten times the boxes",
      target: "12x the time and the memory",
      measured: `${times(growth.seconds)} the time, ${times(growth.bytes)} the memory, at worst`,
      met: growth.seconds <= 12 && growth.bytes <= 12,
    },
  ];
}
