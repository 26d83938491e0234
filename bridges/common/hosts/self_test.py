"""Runs a host's self-test, and writes the report that a user attaches to a bug report."""

import os
import platform
import traceback
from typing import Any, Callable, Dict, Iterable, List, Mapping, NamedTuple, Optional, Sequence, Tuple

from ..conversation import ExportResult
from ..launcher import is_ours
from ..scene_writer import SceneWriter
from ..state import read_states, state_folder

# What is assumed about the host, and a function that raises unless it holds.
Check = Tuple[str, Callable[[], None]]
# The fields of each `mesh`, `material`, `node` and `probe` that a bridge sent.
Sent = Dict[str, List[Dict[str, Any]]]


class Report(NamedTuple):
    text: str
    failures: int


def run_checks(
    client: str, checks: Iterable[Check], host: Optional[str] = None, facts: Optional[Mapping[str, object]] = None
) -> Report:
    """
    A failure stops no other check. `client` names the host and its version.

    With `host`, the results also go to `self-test-HOST.txt` in the state folder, with the versions, the `facts` and
    each failure's traceback. It is rewritten before each check, so that it names the one in which a host crashed.
    """
    lines = [f"geopod self-test: {client}, Python {platform.python_version()}, {platform.system()}"]
    tracebacks: List[str] = []
    passes = 0

    def save(last_line: str) -> str:
        return _save(host, [*lines, last_line, "", *_versions(facts or {}), *tracebacks]) if host else ""

    for claim, check in checks:
        save(f"RUNNING {claim}")
        try:
            check()
            passes += 1
            lines.append(f"PASS {claim}")
        except Exception as error:
            cause = str(error) if isinstance(error, AssertionError) else f"{type(error).__name__}: {error}"
            lines.append(f"FAIL {claim}: {' '.join(cause.split())}")
            tracebacks.append(f"\n{claim}\n{traceback.format_exc().rstrip()}")
    total = f"{passes} passed, {len(tracebacks)} failed"
    return Report("\n".join(filter(None, [*lines, total, save(total)])), len(tracebacks))


def _save(host: str, lines: List[str]) -> str:
    """Gives the sentence that tells the user where the file is, or why there is none."""
    path = os.path.join(state_folder(), f"self-test-{host}.txt")
    try:
        os.makedirs(state_folder(), mode=0o700, exist_ok=True)
        with open(path, "w", encoding="utf-8", errors="backslashreplace") as file:
            file.write("\n".join(lines) + "\n")
    except OSError as error:
        return f"Cannot write {path}: {error.strerror}. Copy these lines into a bug report."
    return f"Attach this file to a bug report: {path}"


def _versions(facts: Mapping[str, object]) -> List[str]:
    version = next((state.version for state in read_states() if is_ours(state)), "unknown, as no daemon runs")
    return [f"{name}: {value}" for name, value in {"geopod": version, "System": platform.platform(), **facts}.items()]


def record(writer: SceneWriter) -> Sent:
    """What this gives fills up as the writer is used, for a check to judge after the export."""

    def recording(send: Callable[[Any], object], items: List[Any]) -> Callable[[Any], object]:
        return lambda fields: items.append(fields) or send(fields)

    sent: Sent = {"mesh": [], "material": [], "node": [], "probe": []}
    for kind, items in sent.items():
        setattr(writer, kind, recording(getattr(writer, kind), items))
    return sent


def expect_equal(seen: object, wanted: object) -> None:
    if seen != wanted:
        raise AssertionError(f"got {seen!r}, not {wanted!r}")


def expect_close(seen: Sequence[float], wanted: Sequence[float], tolerance: float = 1e-3) -> None:
    if len(seen) != len(wanted) or not all(abs(a - b) <= tolerance for a, b in zip(seen, wanted)):
        raise AssertionError(f"got {[round(a, 4) for a in seen]}, not {[round(b, 4) for b in wanted]}")


def expect_sound(result: ExportResult) -> None:
    """The daemon has posed the POD, and found it where the host's own evaluation is."""
    for warning in result.warnings:
        if warning.code in ("probe-mismatch", "skin-dropped"):
            raise AssertionError(warning.message)
