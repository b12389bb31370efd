"""The verdict that opens each of the reports."""

from rcbatch.locale import _
from rcbatch.results import Results


def banner(results: Results) -> tuple[str, str]:
    """Its text and its tone."""
    safety = results.safety
    if not results.project.members:
        return results.headline, "left_out"
    if results.counts["fail"]:
        return _("NOT VERIFIED: at least one member fails"), "fail"
    if safety and safety.fails(False):
        return safety.lines[-1], "fail"
    if results.counts["not_checked"]:
        return _("INCOMPLETE: no member fails, but some checks lack data"), "not_checked"
    if safety and safety.fails(True):
        return safety.lines[-1], "not_checked"
    if results.left_out:
        return _("Every member passes the checks that were run; others were left out"), "left_out"
    return _("Every member passes the checks listed here"), "pass"
