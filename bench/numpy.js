import { race } from "./paper-race.js";
import { python } from "./python.js";

export default async () => [
  await race("vectorized NumPy", (options) => python("sieve_numpy.py", options), 4),
];
