"""SciPy's SLSQP on problems that the parent process evaluates, one line of JSON each way."""
import json
import sys

import numpy as np
import scipy
from scipy.optimize import minimize


def ask(message):
    print(json.dumps(message), flush=True)
    return json.loads(sys.stdin.readline())


def solve(problem):
    answers = {}

    def part(name, sign=1):
        def value(x):
            if tuple(x) not in answers:
                answers[tuple(x)] = ask({"x": list(x)})
            return sign * np.array(answers[tuple(x)][name], dtype=float)

        return value

    constraints = [
        {"type": kind, "fun": part(name, -1), "jac": part(jacobian, -1)}
        for kind, name, jacobian in [
            ("ineq", "inequalities", "inequalityJacobian"),
            ("eq", "equalities", "equalityJacobian"),
        ]
        if name in problem["constraints"]
    ]
    result = minimize(
        lambda x: part("errors")(x)[0],
        [variable["start"] for variable in problem["variables"]],
        jac=lambda x: part("jacobian")(x)[0],
        bounds=[(variable.get("min"), variable.get("max")) for variable in problem["variables"]],
        constraints=constraints,
        method="SLSQP",
        options={"ftol": problem["ftol"], "maxiter": 1000},
    )
    return {"point": list(result.x), "evaluations": len(answers), "version": scipy.__version__}


problem = ask({})
while problem:
    problem = ask(solve(problem))
