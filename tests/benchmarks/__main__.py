"""Run from tests/, alone and on a screen: python -m benchmarks [PART ...]"""

import importlib
import statistics
import sys

from benchmarks.measuring import yardstick

PARTS = ("engine", "finite", "acceptance", "two_samples", "window", "chart", "groups", "binary")


def in_yardsticks(share):
    return f"B/{1 / share:.3g}" if share < 0.7 else f"{share:.3g} B"


def main():
    print("| Work | Measured | In B | Target |\n|---|---|---|---|")
    missed, yardsticks = 0, [yardstick()]
    for part in sys.argv[1:] or PARTS:
        for figure in importlib.import_module(f"benchmarks.{part}").figures():
            if figure.unit == "s":
                # A shared machine's speed drifts, so B is taken on both sides of every figure.
                yardsticks.append(yardstick())
                value = figure.value / statistics.mean(yardsticks[-2:])
                shown = f"{1000 * figure.value:.3g} ms" if figure.value < 0.9995 else f"{figure.value:.3g} s"
                cells = [shown, in_yardsticks(value), in_yardsticks(figure.target) if figure.target else ""]
            else:
                value = figure.value
                cells = [f"{value:.3g} {figure.unit}", "", f"{figure.target} {figure.unit}" if figure.target else ""]
            is_missed = figure.target is not None and value > figure.target
            missed += is_missed
            print(f"| {figure.work} | {' | '.join(cells)}{' (missed)' if is_missed else ''} |", flush=True)
    print(f"\nB was {min(yardsticks):.2f} to {max(yardsticks):.2f} s.")
    return 1 if missed else 0


sys.exit(main())
