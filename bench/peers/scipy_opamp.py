"""Judges op-amp sizes by ngspice's own .meas, and sizes the op-amp with SciPy.

Reads { netlist, method, targets, designs, budget } as JSON. With the method "judge" it prints whether
each design meets its target; with "cobyqa" or "evolution", the ngspice runs that each target took.
"""
import json
import re
import subprocess
import sys
import tempfile

import numpy as np
from scipy.optimize import NonlinearConstraint, differential_evolution, minimize

NAMES = ["nload", "npair", "ndrive", "ntail", "nref", "nsink", "ccomp"]
STEPS = np.array([1, 1, 1, 1, 1, 1, 1e-13])
START = np.array([34, 34, 34, 34, 34, 15, 21])
# The transistor model writes a log.
FOLDER = tempfile.TemporaryDirectory()
SCRIPT = """.control
set num_threads=1
op
let current = -i(vdd)
print current
ac dec 20 1 10g
let lag = -180 / pi * cph(v(out))
meas ac gain find vm(out) at=1
meas ac ugf when vdb(out)=0 fall=last
meas ac turn find lag when vdb(out)=0 fall=last
quit
.endc
.end
"""


def margins(netlist, values, target):
    """The relative margin of each limit, by its logarithm where the response is positive."""
    for name, value in zip(NAMES, values):
        netlist = re.sub(rf"\b{name}=\S+", f"{name}={value:.12g}", netlist, count=1)
    deck = re.sub(r"^\.(op|ac|end)\b.*\n", "", netlist, flags=re.M) + SCRIPT
    printed = subprocess.run(["ngspice", "-b"], input=deck, capture_output=True, text=True, cwd=FOLDER.name).stdout
    found = {name: float(value) for name, value in re.findall(r"^(\w+)\s*=\s*([-\d.e+]+)", printed, re.M)}
    ratio = lambda name: np.log(max(found.get(name, 0), 1e-6 * target[name]) / target[name])
    return np.array([ratio("gain"), ratio("ugf"), (120 - found.get("turn", 180)) / 60, -ratio("current")])


class Finished(Exception):
    pass


def runs_to_meet(netlist, target, method, budget):
    """Counts distinct whole-numbered designs until one meets the target. None if none does."""
    known = {}

    def at(logarithms):
        whole = tuple(np.clip(np.round(np.exp(logarithms)), 1, 100))
        if whole not in known:
            known[whole] = margins(netlist, np.array(whole) * STEPS, target)
            if known[whole].min() >= 0 or len(known) >= budget:
                raise Finished(len(known) if known[whole].min() >= 0 else None)
        return known[whole]

    start, bounds = np.log(START), [(0, np.log(100))] * len(NAMES)
    try:
        if method == "cobyqa":
            limits = NonlinearConstraint(at, 0.02, np.inf)
            minimize(lambda _: 0, start, method="COBYQA", bounds=bounds, constraints=limits)
        else:
            shortfall = lambda x: -np.minimum(at(x), 0).sum()
            differential_evolution(shortfall, bounds, x0=start, popsize=5, rng=1, tol=0, polish=False)
    except Finished as finished:
        return finished.args[0]
    return None


def main():
    job = json.load(sys.stdin)
    if job["method"] == "judge":
        pairs = zip(job["designs"], job["targets"])
        answers = [bool(margins(job["netlist"], [one[name] for name in NAMES], target).min() >= 0) for one, target in pairs]
    else:
        answers = [runs_to_meet(job["netlist"], target, job["method"], job["budget"]) for target in job["targets"]]
    print(json.dumps(answers))


main()
