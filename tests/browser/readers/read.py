"""Gives an exported file to the program that it is meant for, and prints what that found as JSON."""

import json
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import ezdxf.bbox
import ezdxf.recover
import openpyxl
from epanet import toolkit
from swmm.toolkit import solver


def dxf(path: str) -> dict[str, Any]:
    """What ezdxf's audit finds, the lettering, and the box around each layer."""
    drawing, auditor = ezdxf.recover.readfile(path)
    space = drawing.modelspace()
    boxes = {str(layer): ezdxf.bbox.extents(entities) for layer, entities in space.groupby("layer").items()}
    return {
        "faults": [fault.message for fault in auditor.errors + auditor.fixes],
        "words": [ezdxf.decode_dxf_unicode(text.dxf.text) for text in space.query("TEXT")],
        "layers": {name: [*box.extmin.vec2, *box.extmax.vec2] for name, box in boxes.items()},
    }


def epanet(path: str) -> dict[str, Any]:
    """The flow in L/s and the head of each pump, as EPANET solves them."""
    project = toolkit.createproject()
    toolkit.open(project, path, path + ".rpt", "")
    toolkit.solveH(project)
    links = range(1, toolkit.getcount(project, toolkit.LINKCOUNT) + 1)
    pumps = [link for link in links if toolkit.getlinktype(project, link) == toolkit.PUMP]
    return {
        "title": toolkit.gettitle(project)[0].strip(),
        "flows": [toolkit.getlinkvalue(project, pump, toolkit.FLOW) for pump in pumps],
        "heads": [-toolkit.getlinkvalue(project, pump, toolkit.HEADLOSS) for pump in pumps],
    }


def swmm(path: str) -> dict[str, Any]:
    """The starts a day that SWMM counts, over the file's seven days."""
    solver.swmm_run(path, path + ".rpt", path + ".out")
    report = Path(path + ".rpt").read_text(errors="replace")
    rows = report.split("Pumping Summary")[1].split("-" * 50 + "\n")[2].split("\n\n")[0].splitlines()
    return {"starts": sum(int(row.split()[2]) for row in rows if row.strip()) / 7, "report": report}


def uncached(path: str, changes: str) -> str:
    """A copy of a workbook without its stored results, with the inputs of some symbols changed."""
    book = openpyxl.load_workbook(path)
    wanted = json.loads(changes)
    for _, symbol, value, *_ in book.worksheets[0].iter_rows():
        if symbol.value in wanted and value.data_type == "n":
            value.value = wanted.pop(symbol.value)
    if wanted:
        raise KeyError(wanted)
    book.save(path + ".uncached.xlsx")
    return path + ".uncached.xlsx"


def cells(path: str, kind: str) -> list[list[list[Any]]]:
    """Every sheet's rows: the stored "values", or the "formulas"."""
    book = openpyxl.load_workbook(path, data_only=kind == "values")
    return [[list(row) for row in sheet.iter_rows(values_only=True)] for sheet in book.worksheets]


READERS: dict[str, Callable[..., object]] = {each.__name__: each for each in (dxf, epanet, swmm, uncached, cells)}

if __name__ == "__main__":
    # SWMM prints its progress, so the answer has a marked line to itself.
    print("\nanswer: " + json.dumps(READERS[sys.argv[1]](*sys.argv[2:]), default=str))
