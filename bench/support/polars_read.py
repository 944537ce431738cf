"""Prints the median milliseconds in which one thread of polars reads a pump log and parses its dates."""

import os
import statistics
import sys
import time

os.environ["POLARS_MAX_THREADS"] = "1"

import polars


def read_ms(content: bytes) -> float:
    start = time.perf_counter()
    rows = polars.read_csv(content, separator=";", decimal_comma=True)
    rows.with_columns((polars.col("Data") + " " + polars.col("Hora")).str.to_datetime("%d/%m/%Y %H:%M:%S"))
    return 1000 * (time.perf_counter() - start)


with open(sys.argv[1], "rb") as file:
    CONTENT = file.read()
print(statistics.median(read_ms(CONTENT) for _ in range(5)))
