import { sieve } from "./baselines/sieve.js";
import { quickest } from "./measure.js";
import { race } from "./paper-race.js";

async function baseline(options) {
  const { result, seconds } = await quickest(() => sieve(options));
  return { ...result, seconds };
}

export default async () => [await race("JavaScript on typed arrays", baseline, 2)];
