"""Writes cases.csv. From the repository's root: python -m configs.frame.make_cases"""

from pathlib import Path

from benchmarks.frame import write_cases
from benchmarks.frame_analysis import case

CASES = {"G": case(w=20), "Q": case(w=6), "Ex": case(X=32), "Ey": case(Y=32)}
"""In kN/m on every beam, and in kN on every node of a floor."""

if __name__ == "__main__":
    write_cases(Path(__file__).parent, CASES)
