import { ROUNDS } from "./measure.js";
import { race } from "./paper-race.js";
import { python } from "./python.js";

export default async () => [
  await race("vectorized NumPy", (options) => python("sieve_numpy.py", { ...options, rounds: ROUNDS }), 4),
];
