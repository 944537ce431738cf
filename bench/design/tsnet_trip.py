"""Pump trips in TSNet. Reads a JSON list of cases on standard input, and prints the heads at the pump."""

import contextlib
import json
import math
import sys
import tempfile
import time
import warnings
from pathlib import Path
from typing import Any

import tsnet  # type: ignore[import-untyped, import-not-found, unused-ignore]

SEGMENTS = 100


def network(case: dict[str, Any]) -> str:
    """An EPANET file of a well at level 0, one pump, and the main in two halves, since TSNet needs a junction."""
    half = f"{case['length_m'] / 2} {case['bore_mm']} {case['hazen_williams_c']} 0 Open"
    curve = "\n".join(f"C {point['flow_l_s']} {point['head_m']}" for point in case["curve"])
    return f"""[JUNCTIONS]
J1 0 0
J2 0 0
[RESERVOIRS]
WELL 0
OUT {case["lift_m"]}
[PIPES]
P1 J1 J2 {half}
P2 J2 OUT {half}
[PUMPS]
PUMP WELL J1 HEAD C
[CURVES]
{curve}
[OPTIONS]
Units LPS
Headloss H-W
[END]
"""


def trip(case: dict[str, Any]) -> dict[str, float]:
    """The pump's speed falls linearly to zero in `stop_s`."""
    Path("case.inp").write_text(network(case))
    started = time.perf_counter()
    model = tsnet.network.TransientModel("case.inp")
    model.set_wavespeed(float(case["wave_speed_m_s"]))
    travel_s = case["length_m"] / case["wave_speed_m_s"]
    model.set_time(math.ceil(case["stop_s"] + 12 * travel_s), travel_s / SEGMENTS)
    model.pump_shut_off("PUMP", [case["stop_s"], 0, 0, 1])
    steady_started = time.perf_counter()
    model = tsnet.simulation.Initializer(model, 0, "DD")
    steady_seconds = time.perf_counter() - steady_started
    model = tsnet.simulation.MOCSimulator(model, "no", "steady")
    head = model.get_link("P1").start_node_head
    return {
        "steady_m": float(head[0]),
        "min_head_m": float(min(head)),
        "max_head_m": float(max(head)),
        "steady_seconds": steady_seconds,
        "seconds": time.perf_counter() - started,
    }


def main() -> None:
    cases = json.load(sys.stdin)
    warnings.simplefilter("ignore")
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder), contextlib.redirect_stdout(None):
        results = [trip(case) for case in cases]
    json.dump(results, sys.stdout)


if __name__ == "__main__":
    main()
