"""junit.xml and summary.md."""

import re
from pathlib import Path
from xml.etree import ElementTree

from rcbatch.locale.wording import printable, utilisation_text
from rcbatch.model.tabular import rows_of
from rcbatch.results import Results

_LISTED = 50


def write_junit(results: Results, folder: Path, strict: bool) -> None:
    """A case for each member and check. One that was not checked is skipped or, if `strict`, a failure."""
    root = ElementTree.Element("testsuites", name=printable(results.project.name))
    tags = {"fail": "failure", "not_checked": "failure" if strict else "skipped"}
    suites: dict[str, ElementTree.Element] = {}
    keys = "member", "check", "status", "utilisation", "combination", "clause", "note"
    for member, check, status, utilisation, combination, clause, note in rows_of(results.verdicts, *keys):
        if check not in suites:
            suites[check] = ElementTree.SubElement(root, "testsuite", name=check)
        case = ElementTree.SubElement(suites[check], "testcase", classname=check, name=printable(member))
        if status in tags:
            said = []
            if status == "fail":
                rule, joint = results.rule_of(member, check), results.joint_of(member, check)
                said = [f"utilisation {utilisation_text(utilisation, 3)}", rule, combination, clause, joint]
            message = printable(", ".join(filter(None, [*said, note])))
            ElementTree.SubElement(case, tags[status], message=message).text = message
    suite = ElementTree.SubElement(root, "testsuite", name="model") if results.project.unshaped else root
    for member, reason in results.project.unshaped.items():
        case = ElementTree.SubElement(suite, "testcase", classname="model", name=printable(member))
        ElementTree.SubElement(case, tags["not_checked"], message=printable(reason)).text = printable(reason)
    if (safety := results.safety) and safety.target is not None:
        suite = ElementTree.SubElement(root, "testsuite", name="assessment")
        case = ElementTree.SubElement(suite, "testcase", classname="assessment", name="target")
        if not safety.met:
            tag = "failure" if safety.fails(strict) else "skipped"
            ElementTree.SubElement(case, tag, message=safety.lines[-1]).text = printable("\n".join(safety.lines))
    if results.caveats or not len(root):  # a suite with no cases, so that no count changes
        lines = [results.headline]
        for title, own in results.beside_verdict.items():
            lines += [f"{title}:", *(f"  {printable(line)}" for line in own)]
        suite = ElementTree.SubElement(root, "testsuite", name="coverage")
        ElementTree.SubElement(suite, "system-out").text = "\n".join(lines)
    for group in (root, *root):
        for key, tag in (("tests", "testcase"), ("failures", "failure"), ("errors", "error"), ("skipped", "skipped")):
            group.set(key, str(len(list(group.iter(tag)))))
    ElementTree.indent(root)
    (folder / "junit.xml").write_bytes(ElementTree.tostring(root, "utf-8", xml_declaration=True) + b"\n")


def _plain(text: str) -> str:
    """Text that Markdown shows as it is, with no link, mention or formula."""
    text = re.sub(r"[\\`*\[\]|~$#!]|(?<![^\W_])_|_(?![^\W_])", lambda match: "\\" + match[0], printable(text))
    entities = {"&": "&amp;", "<": "&lt;", ">": "&gt;", "@": "@&#8203;", "://": ":&#8203;//"}
    return re.sub("|".join(entities), lambda match: entities[match[0]], text)


def _with_keys(text: str) -> str:
    """The same, but that a `key` stays code."""
    parts = re.split(r"(`[\w:. ]+`)", text)
    return "".join(part if i % 2 else _plain(part) for i, part in enumerate(parts))


def write_markdown(results: Results, folder: Path) -> None:
    failing, counts = results.failing, results.counts
    missed, open_ = (bool(results.safety and results.safety.fails(strict)) for strict in (False, True))
    verdict = "FAIL" if counts["fail"] or missed else "INCOMPLETE" if counts["not_checked"] or open_ else "PASS"
    lines = [f"## {_plain(results.project.name)}", ""]
    judged = f"**{verdict}** to {results.project.code.title}. " if any(counts.values()) else ""
    lines += [f"{judged}{results.headline}.", ""]
    if results.safety:
        lines += ["### Assessment", "", *(f"- {_plain(line)}" for line in results.safety.lines), ""]
    for title, own in results.beside_verdict.items():
        lines += [f"### {title}", "", *(f"- {_with_keys(line)}" for line in own), ""]
    worst = failing if len(failing) else results["summary"].nlargest(5, "utilisation")
    whole = "summary.csv" if results.project.report.csv else "summary.parquet"
    if len(worst):
        lines += ["### Failing members" if len(failing) else "### Most utilised members", ""]
        lines += ["| Member | Storey | Section | Check | Combination | Utilisation |", "|---|---|---|---|---|--:|"]
        for row in worst.head(_LISTED).to_dict("records"):
            check = f"{row['check']} {results.rule_of(row['member'], row['check'])}".strip()
            cells = row["member"], row["storey"], row["section"], check, row["combination"]
            lines.append(f"| {' | '.join(map(_plain, (*cells, utilisation_text(row['utilisation']))))} |")
        lines += ["", f"And {len(worst) - _LISTED} more: see {whole}.", ""] if len(worst) > _LISTED else [""]
    for title, items in {
        "Studies": [f"{_plain(study.id)} ({study.type})" for study in results.project.studies],
        "Warnings": [_plain(warning) for warning in results.warnings[:_LISTED]],
    }.items():
        lines += [f"### {title}", "", *(f"- {item}" for item in items), ""] if items else []
    (folder / "summary.md").write_bytes("\n".join(lines).encode())
