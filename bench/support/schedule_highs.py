"""Solves a `schedule` input with HiGHS, as a mixed-integer programme, to a gap of 0.1% or for 60 s.

Reads one input as JSON, and prints the seconds taken, the best cost found and the lower bound.
"""

import json
import math
import sys
import time
from typing import Any

import highspy

GAP = 1e-3
LIMIT_S = 60.0


def minutes(clock: str) -> int:
    hours, rest = clock.split(":")
    return 60 * int(hours) + int(rest)


def solve(day: dict[str, Any]) -> dict[str, float | None]:
    step, demand, modes, tank, tariff = (day[key] for key in ("step_minutes", "demand_l_s", "modes", "tank", "tariff"))
    model: Any = highspy.Highs()
    model.setOptionValue("output_flag", False)
    model.setOptionValue("mip_rel_gap", GAP)
    model.setOptionValue("time_limit", LIMIT_S)

    runs = [[model.addBinary() for _ in modes] for _ in demand]

    def total(index: int, key: str) -> highspy.highs.highs_linear_expression:
        return model.qsum(mode[key] * on for mode, on in zip(modes, runs[index], strict=True))

    any_hour, at_peak, off_peak = (model.addVariable(0, math.inf) for _ in range(3))
    costs = [
        tariff.get("demand_per_kw", 0) * any_hour,
        tariff.get("demand_peak_per_kw", 0) * at_peak,
        tariff.get("demand_off_peak_per_kw", 0) * off_peak,
    ]
    starts = []
    volume = model.addVariable(tank["initial_m3"], tank["initial_m3"])
    for index, flow in enumerate(demand):
        peak = "peak" in tariff and minutes(tariff["peak"]["from"]) <= index * step < minutes(tariff["peak"]["to"])
        if "energy_per_kwh" in tariff:
            price = tariff["energy_per_kwh"][index]
        else:
            price = tariff["energy_peak_per_kwh" if peak else "energy_off_peak_per_kwh"]
        costs.append(day["days"]["working"] * price * step / 60 * total(index, "power_kw"))
        model.addConstr(model.qsum(runs[index]) <= 1)
        model.addConstr(total(index, "power_kw") <= any_hour)
        model.addConstr(total(index, "power_kw") <= (at_peak if peak else off_peak))
        before, volume = volume, model.addVariable(tank["min_m3"], tank["max_m3"])
        model.addConstr(volume - before - 0.06 * step * total(index, "flow_l_s") == -0.06 * step * flow)
        if "max_starts" in day:
            starts.append(model.addVariable(0, math.inf))
            model.addConstr(total(index, "pumps") - total(index - 1, "pumps") <= starts[-1])
    model.addConstr(volume >= tank["initial_m3"])
    if starts:
        model.addConstr(model.qsum(starts) <= day["max_starts"])

    began = time.perf_counter()
    model.minimize(model.qsum(costs))
    seconds = time.perf_counter() - began
    info = model.getInfo()
    found = info.primal_solution_status == highspy.kSolutionStatusFeasible
    return {
        "seconds": seconds,
        "cost": info.objective_function_value if found else None,
        "bound": info.mip_dual_bound if found else None,
    }


if __name__ == "__main__":
    json.dump(solve(json.load(sys.stdin)), sys.stdout)
