"""Time a command, or a call, of the working tree or of a git commit."""

import compileall
import io
import os
import shutil
import subprocess
import sys
import tarfile
import time
import timeit
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

ROOT = Path(__file__).parent.parent


@dataclass(frozen=True)
class Run:
    seconds: float
    gigabytes: float


def best(action, repeat: int = 3, number: int = 1) -> float:
    action()
    return min(timeit.repeat(action, repeat=repeat, number=number)) / number


def installed(folder: Path, commit: str | None = None) -> Path:
    """A copy of a commit or of the working tree, compiled as pip would leave it."""
    if commit:
        archive = subprocess.run(["git", "archive", commit], cwd=ROOT, capture_output=True, check=True).stdout
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(folder, filter="data")
    else:
        for part in ("rcbatch", "templates", "configs"):
            shutil.copytree(ROOT / part, folder / part)
    compileall.compile_dir(folder / "rcbatch", quiet=1)
    return folder


def python(tree: Path, *arguments, **options) -> psutil.Popen:
    environment = os.environ | {"PYTHONPATH": str(tree)}
    return psutil.Popen([sys.executable, "-P", *map(str, arguments)], env=environment, **options)


def command(*arguments, tree: Path = ROOT, pause: float = 0.25) -> Run:
    """One run of the whole process. Memory is the peak of the sum over its processes, read after each `pause`."""
    start, peak = time.perf_counter(), 0
    process = python(tree, "-m", "rcbatch", *arguments, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    while True:
        with suppress(psutil.Error):
            peak = max(peak, sum(p.memory_info().rss for p in (process, *process.children())))
        with suppress(psutil.TimeoutExpired):
            if process.wait(pause) > 1:
                sys.exit(f"rcbatch {arguments} did not finish")
            return Run(time.perf_counter() - start, peak / 1e9)


def fastest(rounds: int, *jobs) -> list[Run]:
    """Of each job. They take turns, so that a slow spell hits them alike."""
    runs = [[job() for job in jobs] for _ in range(rounds)]
    return [min(own, key=lambda run: run.seconds) for own in zip(*runs, strict=True)]


def show(what: str, value: float, target: str = "") -> None:
    print(f"| {what} | {value:.{0 if value > 100 or value == 0 else 2}f} | {target} |", flush=True)
