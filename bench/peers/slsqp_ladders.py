"""The best ladder for a load, by SLSQP from random starts on every ladder. It shares no code with Equiripple.

Reads JSON: frequencies, load (real and imaginary parts), parts, starts, f0, and for L and C [min, max, q].
Prints the worst transducer gain in dB from a source of 50 ohms.
"""
import itertools
import json
import sys

import numpy as np
from scipy.optimize import minimize

task = json.load(sys.stdin)
f = np.array(task["frequencies"])
load = np.array(task["load"][0]) + 1j * np.array(task["load"][1])
SLOTS = list(itertools.product(("series", "shunt"), "LC"))


def gains(ladder, logarithms):
    voltage, current = load, 1
    for (place, kind), value in zip(ladder[::-1], np.exp(logarithms[::-1])):
        q, turn = task[kind][2], 2 * np.pi * value
        z = turn * (1j * f + np.sqrt(task["f0"] * f) / q) if kind == "L" else (1 / (task["f0"] * q) - 1j / f) / turn
        voltage, current = (voltage + z * current, current) if place == "series" else (voltage, current + voltage / z)
    return 10 * np.log10(200 * load.real / abs(voltage + 50 * current) ** 2)


random = np.random.default_rng(1)
best = gains((), np.array([])).min()
for size in range(1, task["parts"] + 1):
    for ladder in itertools.product(SLOTS, repeat=size):
        if any(a[0] == b[0] and a[1] <= b[1] for a, b in zip(ladder, ladder[1:])):
            continue
        bounds = np.log([task[kind][:2] for _, kind in ladder])
        draws = random.uniform(bounds[:, 0], bounds[:, 1], (300, size))
        for start in sorted(draws, key=lambda x: -gains(ladder, x).min())[: task["starts"]]:
            found = minimize(
                lambda x: -x[-1],
                [*start, gains(ladder, start).min()],
                method="SLSQP",
                bounds=[*bounds, (None, None)],
                constraints={"type": "ineq", "fun": lambda x: gains(ladder, x[:-1]) - x[-1]},
            )
            best = max(best, gains(ladder, found.x[:-1]).min())
print(best)
