"""The paper's method in two dimensions, in vectorized NumPy. Prints the quickest of several runs."""

import json
import sys
import time

import numpy as np


def camel(x, y):
    xx, yy = x * x, y * y
    return (4 - 2.1 * xx + xx * xx / 3) * xx + x * y + (4 * yy - 4) * yy


def branin(x, y):
    b, c, s = 5.1 / (4 * np.pi**2), 5 / np.pi, 10 * (1 - 1 / (8 * np.pi))
    return (y - b * x * x + c * x - 6) ** 2 + s * np.cos(x) + 10


def bird(x, y):
    s, c = np.sin(x), np.cos(y)
    return (x - y) ** 2 + s * np.exp((1 - c) ** 2) + c * np.exp((1 - s) ** 2)


FUNCTIONS = {
    "himmelblau": lambda x, y: (x * x + y - 11) ** 2 + (x + y * y - 7) ** 2,
    "six-hump-camel": camel,
    "rosenbrock": lambda x, y: 100 * (y - x * x) ** 2 + (1 - x) ** 2,
    "branin-01": branin,
    "rastrigin": lambda x, y: 20 + x * x + y * y - 10 * (np.cos(2 * np.pi * x) + np.cos(2 * np.pi * y)),
    "bird": bird,
}


def sieve(f, domain, parts, lipschitz, tolerance):
    (left, right), (bottom, top) = domain
    width, height = (right - left) / parts, (top - bottom) / parts
    steps = np.arange(parts) + 0.5
    x, y = (grid.ravel() for grid in np.meshgrid(left + steps * width, bottom + steps * height))
    boxes = []
    while True:
        values = f(x, y)
        boxes.append(values.size)
        best, delta = values.min(), np.hypot(width, height)
        good = values <= best + delta * lipschitz
        x, y = x[good], y[good]
        if delta <= tolerance or delta * lipschitz <= tolerance:
            return {"best": best, "boxes": boxes}
        width, height = width / 2, height / 2
        x = (x + np.array([[-1], [-1], [1], [1]]) * (width / 2)).ravel()
        y = (y + np.array([[-1], [1], [-1], [1]]) * (height / 2)).ravel()


def timed(options):
    start = time.perf_counter()
    settings = (options[name] for name in ("domain", "firstSplit", "lipschitz", "tolerance"))
    result = sieve(FUNCTIONS[options["function"]], *settings)
    return {**result, "seconds": time.perf_counter() - start}


asked = json.loads(sys.argv[1])
runs = [timed(asked) for _ in range(asked["rounds"])]
print(json.dumps(min(runs, key=lambda run: run["seconds"])))
