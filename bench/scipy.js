import { duration, median, sum, times } from "./measure.js";
import { isRight, runs } from "./pool-runs.js";
import { python } from "./python.js";

export default function () {
  const right = runs.filter((run) => isRight(run.result.value, run)).length;
  const total = sum(runs.map(({ seconds }) => seconds));
  return ["direct", "differential_evolution"].map((solver) => {
    const scipy = python("pool_scipy.py", { solver });
    const theirRight = runs.filter((run) => isRight(scipy[run.id].value, run)).length;
    const theirTotal = sum(runs.map(({ id }) => scipy[id].seconds));
    const ratio = median(runs.map(({ id, seconds }) => scipy[id].seconds / seconds));
    return {
      work: "The certified method on the pool",
      baseline: `SciPy's \`${solver}\``,
      target: "faster, median; more right",
      measured: `${times(ratio)}; ${right} right against ${theirRight}; in all ${duration(total)} against ${duration(theirTotal)}`,
      met: ratio > 1 && right > theirRight,
    };
  });
}
