"""Replace the results in a folder as a whole, and touch no file that rcbatch did not write."""

import hashlib
import json
import shutil
import tempfile
from collections.abc import Callable, Collection, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path, PurePosixPath

from rcbatch.errors import RunError
from rcbatch.locale import _
from rcbatch.results.lock import locked

MANIFEST = "manifest.json"
_HASHING_THREADS = 4
_STAGING = ".rcbatch-staging-"


class _HalfSwapped(RunError):
    """The swap failed and could not be undone, so the staging folder holds files that exist nowhere else."""


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def sha256_of_each(folder: Path, names: Sequence[str]) -> dict[str, str]:
    with ThreadPoolExecutor(_HASHING_THREADS) as threads:  # hashlib releases the interpreter's lock
        return dict(zip(names, threads.map(sha256, (folder / name for name in names)), strict=True))


def files_in(folder: Path) -> list[str]:
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())


@contextmanager
def replacing(out: Path, warn: Callable[[str], None], inputs: Collection[str] = ()) -> Iterator[Path]:
    """Gives an empty folder to fill, with a manifest. If all goes well, its files take the place of the last run's.

    A file whose hash is among `inputs` stays, even if rcbatch wrote it.
    """
    existed = out.exists()
    try:
        out.mkdir(parents=True, exist_ok=True)
        with locked(out, warn), _staging(out) as staging:
            yield staging / "new"
            _swap(out, staging, warn, inputs)
            _clear_leftovers(out, warn)
    except OSError as error:
        where = error.filename if error.filename and ".rcbatch-" not in str(error.filename) else out
        problem = _("cannot write {path} ({reason})", path=where, reason=error.strerror or str(error))
        if isinstance(error, PermissionError):
            problem = _("{problem}; close it if another program has it open", problem=problem)
        raise RunError(_("{problem}. Earlier results are untouched", problem=problem)) from None
    finally:
        if not existed:
            with suppress(OSError):
                out.rmdir()


@contextmanager
def _staging(out: Path) -> Iterator[Path]:
    staging, spent = Path(tempfile.mkdtemp(prefix=_STAGING, dir=out)), True
    try:
        (staging / "new").mkdir()
        yield staging
    except _HalfSwapped:
        spent = False
        raise
    finally:
        if spent and not _holds_old_results(staging):
            shutil.rmtree(staging, ignore_errors=True)


def _holds_old_results(staging: Path) -> bool:
    """Whether results were taken out, and the new ones never came in whole."""
    return (staging / "new" / MANIFEST).exists() and bool(files_in(staging / "old"))


def _clear_leftovers(out: Path, warn: Callable[[str], None]) -> None:
    """Under the lock, no other staging folder belongs to a living run."""
    for staging in sorted(out.glob(f"{_STAGING}*")):
        if not _holds_old_results(staging):
            shutil.rmtree(staging, ignore_errors=True)
            continue
        kept = staging / "old"
        with suppress(OSError):
            (out / "superseded").mkdir(exist_ok=True)
            kept = kept.replace(out / "superseded" / staging.name.replace(_STAGING, "results-"))
            shutil.rmtree(staging, ignore_errors=True)
        warn(_("an earlier run stopped while it was replacing results, so those were kept in {folder}", folder=kept))


def _listed(manifest: Path) -> dict[str, str]:
    """The hash of each file of a run, or nothing if this is not a manifest of rcbatch."""
    with suppress(OSError, ValueError, LookupError, TypeError):
        fields = json.loads(manifest.read_bytes())
        if fields["program"] == "rcbatch":
            return {name: str(digest) for name, digest in (fields["outputs"] | {MANIFEST: sha256(manifest)}).items()}
    return {}


def _written_before(out: Path, staging: Path) -> dict[str, set[str]]:
    """The hashes of the files that earlier runs wrote. A run that was killed left its manifests in its staging."""
    known: dict[str, set[str]] = {}
    for path in (out / MANIFEST, *out.glob(f"{_STAGING}*/*/{MANIFEST}")):
        for name, digest in _listed(path).items():
            with suppress(OSError, ValueError):
                if staging not in path.parents and _is_inside(out, name):
                    known.setdefault(name, set()).add(digest)
    return known


def _is_inside(out: Path, name: str) -> bool:
    return ".." not in PurePosixPath(name).parts and out.resolve() in (out / name).resolve().parents


def _swap(out: Path, staging: Path, warn: Callable[[str], None], inputs: Collection[str]) -> None:
    """The old manifest leaves first and the new one comes last, so a folder that has one is whole."""
    known, new = _written_before(out, staging), sorted(files_in(staging / "new"), key=lambda name: name == MANIFEST)
    hashes = sha256_of_each(out, [name for name in known if (out / name).is_file()])
    old = sorted((name for name in hashes if hashes[name] not in inputs), key=lambda name: name != MANIFEST)
    for path in (out / name for name in new):
        if path.exists() and not any(
            path.samefile(out / name) for name in old if name.lower().endswith(path.name.lower())
        ):
            raise RunError(
                _("{path} would be overwritten, but is no earlier result; move it, or use another --out", path=path)
            )
    # Results that a failed swap left in two places are brought together, and kept.
    parted = {
        entry: manifest.parent
        for manifest in out.glob(f"{_STAGING}*/old/{MANIFEST}")
        for entry in _listed(manifest).items()
        if not (manifest.parent / entry[0]).exists()
    }
    moves, kept = [], []
    for name in old:
        path, target = out / name, parted.get((name, hashes[name]), staging / "old") / name
        if (digest := hashes[name]) not in known[name]:
            target = out / "superseded" / f"{path.stem}-{digest[:8]}{path.suffix}"
            kept.append(
                _(
                    "{path} had been changed since rcbatch wrote it, so it was kept as {target}",
                    path=path,
                    target=target,
                )
            )
        moves.append((path, target))
    moves += [(staging / "new" / name, out / name) for name in new]
    _move_all(moves, out, staging / "old")
    for folder in sorted({parent for name in old for parent in PurePosixPath(name).parents[:-1]}, reverse=True):
        with suppress(OSError):
            (out / folder).rmdir()
    for message in kept:
        warn(message)


def _move_all(moves: list[tuple[Path, Path]], out: Path, old: Path) -> None:
    begun: list[tuple[Path, Path]] = []
    try:
        for source, target in moves:
            target.parent.mkdir(parents=True, exist_ok=True)
            begun.append((source, target))
            source.replace(target)
    except BaseException:
        try:
            for source, target in reversed(begun):
                if not source.exists():
                    target.replace(source)
        except BaseException as error:
            message = _(
                "the results could not be replaced, nor the earlier ones put back ({reason}). Do not use {out} as it "
                "is. No earlier file is lost: those that were taken out are in {old}",
                reason=getattr(error, "strerror", None) or type(error).__name__,
                out=out,
                old=old,
            )
            raise _HalfSwapped(message) from None
        raise
