// The paper's method in two dimensions, in plain JavaScript on typed arrays.

const { cos, exp, PI, sin } = Math;

/** Each function has a loop of its own, so that the compiler inlines it. */
const FUNCTIONS = {
  himmelblau(xs, ys, out) {
    for (let i = 0; i < out.length; i++) {
      const a = xs[i] * xs[i] + ys[i] - 11;
      const b = xs[i] + ys[i] * ys[i] - 7;
      out[i] = a * a + b * b;
    }
  },
  "six-hump-camel"(xs, ys, out) {
    for (let i = 0; i < out.length; i++) {
      const xx = xs[i] * xs[i];
      const yy = ys[i] * ys[i];
      out[i] = (4 - 2.1 * xx + (xx * xx) / 3) * xx + xs[i] * ys[i] + (4 * yy - 4) * yy;
    }
  },
  rosenbrock(xs, ys, out) {
    for (let i = 0; i < out.length; i++) {
      const a = ys[i] - xs[i] * xs[i];
      const b = 1 - xs[i];
      out[i] = 100 * a * a + b * b;
    }
  },
  "branin-01"(xs, ys, out) {
    const [b, c, s] = [5.1 / (4 * PI * PI), 5 / PI, 10 * (1 - 1 / (8 * PI))];
    for (let i = 0; i < out.length; i++) {
      const a = ys[i] - b * xs[i] * xs[i] + c * xs[i] - 6;
      out[i] = a * a + s * cos(xs[i]) + 10;
    }
  },
  rastrigin(xs, ys, out) {
    for (let i = 0; i < out.length; i++) {
      out[i] = 20 + xs[i] * xs[i] + ys[i] * ys[i] - 10 * (cos(2 * PI * xs[i]) + cos(2 * PI * ys[i]));
    }
  },
  bird(xs, ys, out) {
    for (let i = 0; i < out.length; i++) {
      const s = sin(xs[i]);
      const c = cos(ys[i]);
      const d = xs[i] - ys[i];
      out[i] = d * d + s * exp((1 - c) * (1 - c)) + c * exp((1 - s) * (1 - s));
    }
  },
};

export function sieve({
  function: id,
  domain: [[left, right], [bottom, top]],
  firstSplit,
  lipschitz,
  tolerance,
}) {
  let width = (right - left) / firstSplit;
  let height = (top - bottom) / firstSplit;
  const first = { length: firstSplit * firstSplit };
  let xs = Float64Array.from(first, (_, i) => left + ((i % firstSplit) + 0.5) * width);
  let ys = Float64Array.from(first, (_, i) => bottom + (Math.floor(i / firstSplit) + 0.5) * height);
  const boxes = [];
  for (;;) {
    const values = new Float64Array(xs.length);
    FUNCTIONS[id](xs, ys, values);
    boxes.push(values.length);
    const best = least(values);
    const delta = Math.hypot(width, height);
    const good = keep(xs, ys, values, best + delta * lipschitz);
    if (delta <= tolerance || delta * lipschitz <= tolerance) return { best, boxes };
    width /= 2;
    height /= 2;
    [xs, ys] = quarter(xs, ys, good, width / 2, height / 2);
  }
}

function least(values) {
  let best = Infinity;
  for (let i = 0; i < values.length; i++) if (values[i] < best) best = values[i];
  return best;
}

/** Moves the good centers to the front, and counts them. */
function keep(xs, ys, values, threshold) {
  let good = 0;
  for (let i = 0; i < values.length; i++) {
    if (values[i] <= threshold) {
      xs[good] = xs[i];
      ys[good++] = ys[i];
    }
  }
  return good;
}

function quarter(xs, ys, count, dx, dy) {
  const us = new Float64Array(4 * count);
  const vs = new Float64Array(4 * count);
  for (let i = 0, j = 0; i < count; i++, j += 4) {
    us[j] = us[j + 1] = xs[i] - dx;
    us[j + 2] = us[j + 3] = xs[i] + dx;
    vs[j] = vs[j + 2] = ys[i] - dy;
    vs[j + 1] = vs[j + 3] = ys[i] + dy;
  }
  return [us, vs];
}
