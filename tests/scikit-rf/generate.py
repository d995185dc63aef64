"""Writes synthetic networks, and what scikit-rf makes of them, to expected.json beside this file."""
import json
from pathlib import Path

import numpy as np
import skrf

random = np.random.default_rng(7)
frequency = skrf.Frequency(1, 3, 3, "GHz")


def network(ports, z0):
    s = random.uniform(-0.6, 0.6, (3, ports, ports, 2)).round(4) @ [1, 1j]
    return skrf.Network(frequency=frequency, s=s, z0=z0)


def touchstone(net):
    return net.write_touchstone("net", return_string=True, form="ri", skrf_comment=False)


def entries(matrices):
    """For each entry, row by row, its [re, im] at each frequency."""
    return [[[x.real, x.imag] for x in entry] for entry in matrices.reshape(3, -1).T]


def renormalized(net, z0):
    net = net.copy()
    net.renormalize(z0, s_def="power")
    return net


left, right, whole, four, antenna = network(2, 50), network(2, 75), network(2, 50), network(4, 50), network(1, 50)
mixed = four.copy()
mixed.se2gmm(p=2)
against_antenna = np.column_stack([np.full(3, 20 + 35j), antenna.z[:, 0, 0]])

files = {"left.s2p": left, "right.s2p": right, "whole.s2p": whole, "four.s4p": four, "antenna.s1p": antenna}
expected = {
    "scikit-rf": skrf.__version__,
    "files": {name: touchstone(net) for name, net in files.items()},
    "deembedded": entries((left.inv ** whole ** renormalized(right, 50).inv).s),
    "mixed": entries(mixed.s),
    "complex": entries(renormalized(whole, [50 - 10j, 20 + 35j]).s),
    "tabulated": entries(renormalized(whole, against_antenna).s),
    "z": entries(whole.z),
}
Path(__file__).with_name("expected.json").write_text(json.dumps(expected) + "\n")
