"""A record as plain text: in brief for `run`, and in full for `explain`."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from bandwalk.core.record import Record
from bandwalk.documents.plain_text import columns, wrapped
from bandwalk.documents.wording import verdict
from bandwalk.documents.wording.formatter import Formatter

_MOST_SUBJECTS = 10
_MOST_LINES = 50
_KINDS = {"limit": "limit", "consultation": "threshold for consultation"}
_ANSWERS = {"yes": "Yes.", "no": "No.", "undetermined": "That cannot be told."}
_formatter = Formatter()
_show = _formatter.show


def summary(record: Record) -> str:
    lines = [*_verdict(record), "", *_checks(record["checks"]), *_provisions(record)]
    lines += [*_subjects(record["passes"][-1]), *_notices(record), ""]
    for one_pass in record["passes"]:
        with_what = f"with {one_pass['refinement']['title']}" if one_pass["refinement"] else "as filed"
        lines.append(wrapped(f"Path {with_what}: {_questions(record, one_pass)}", rest="  "))
    if record["rules"]["overlaid"]:
        lines.append(wrapped(_rules_used(record), rest="  "))
    return "\n".join(lines)


def explanation(record: Record) -> str:
    lines = _verdict(record) + _notices(record)
    for one_pass in record["passes"]:
        lines += ["", *_one_pass(record, one_pass)]
    provisions = record.get("provisions", {}).values()
    lines += _section("Regulations", [_why_it_applies(provision) for provision in provisions])
    remedies = [_show(verdict.note_sentence(note)) for note in record["remedies"]]
    lines += _section("What would clear it", remedies + [f"Give {path}." for path in record["missing"]])
    lines += _section("Terms for a letter", list(map(_show, record["passes"][-1]["findings"].get("terms", ()))))
    lines += _section("Offered, but not used", [_offer(offer) for offer in record["unused"]])
    for heading in ("advice", "warnings", "assumptions", "readings"):
        title = "Our readings of the text" if heading == "readings" else heading.capitalize()
        lines += _section(title, [_note(record, note) for note in record[heading]])
    lines += _section("Rules that did not fire in the last iteration", _rules_that_did_not(record["passes"][-1]))
    program = record["program"]
    made_by = f"bandwalk {program['version']} ({program['matcher']} matcher)"
    made = f"Assessed as of {_formatter.time(record['as_of'])} by {made_by}."
    return "\n".join([*lines, "", wrapped(f"{made} {_rules_used(record)}"), f"Record {record['digest']}"])


def _verdict(record: Record) -> list[str]:
    sentences = " ".join(map(_show, verdict.verdict_sentences(record)))
    title = ["", wrapped(f"Case: {record['title']}", rest="  ")] if record["title"] else []
    return [wrapped(f"{_show(verdict.OUTCOMES[record['outcome']])}. {sentences}"), *title]


def _rules_used(record: Record) -> str:
    rules = record["rules"]
    overlay = f"with an overlay of {', '.join(rules['overlaid'])}" if rules["overlaid"] else "as shipped"
    return f"Rules: {record['document']['name']} {overlay}, digest {rules['digest'][:12]}."


def _path(record: Record, one_pass: Mapping[str, Any]) -> str:
    return " → ".join(map(_show, verdict.path_of(record, one_pass)))


def _questions(record: Record, one_pass: Mapping[str, Any]) -> str:
    """Return the path without the flowchart's own labels, which only the audit trail needs."""
    steps = verdict.steps_by_id(record)
    asked = (
        f"{steps[step['id']]['title']} {_ANSWERS[step['answer']]}" for step in one_pass["steps"] if "answer" in step
    )
    last = steps[one_pass["steps"][-1]["id"]]
    label = f" (end {last['label']})" if "label" in last else ""
    return " ".join([*asked, *([f"{last['title']}{label}."] if last["shape"] == "end" else [])])


def _fixed(value: float | None, *, signed: bool = False) -> str:
    return "" if value is None else _formatter.number(value, 2, signed=signed, padded=True)


def _checks(checks: Mapping[str, Any]) -> list[str]:
    rows = [
        (
            name,
            _show(verdict.STATUSES[check["status"]]),
            _fixed(check["value"]),
            _fixed(check["limit"]),
            check["unit"] or "",
            _fixed(check["margin_db"], signed=True),
            check["clause"],
        )
        for name, check in checks.items()
    ]
    lines = columns([("Check", "Status", "Level", "Limit", "Unit", "Margin, dB", "Clause"), *rows], (2, 3, 5))
    return lines if rows else []


def _provisions(record: Record) -> list[str]:
    rows = [
        (
            name,
            _KINDS[provision["kind"]],
            _show(verdict.STATUSES[provision["status"]]),
            _fixed(provision["margin_db"], signed=True),
            provision["clause"],
        )
        for name, provision in verdict.provisions_with_a_level(record).items()
    ]
    return ["", *columns([("Provision", "Kind", "Status", "Margin, dB", "Clause"), *rows], (3,))] if rows else []


def _why_it_applies(provision: Mapping[str, Any]) -> str:
    if provision["kind"] == "no-level":
        return f"{provision['title']} matches the case, and sets no level. {_show(provision['says'])}"
    sentences = [verdict.provision_sentence(provision), provision["says"], *provision["reasons"]]
    lacks = [f"To settle this, give: {', '.join(provision['missing'])}."] if provision["missing"] else []
    return " ".join([*map(_show, sentences), *lacks])


def _capped(lines: Sequence[str], most: int = _MOST_LINES) -> list[str]:
    return [*lines[:most], f"  and {len(lines) - most} more, in the record"] if lines[most:] else list(lines)


def _subjects(one_pass: Mapping[str, Any]) -> list[str]:
    rows = []
    for subject in one_pass["subjects"]:
        if name := verdict.deciding_check(subject["checks"]):
            check = subject["checks"][name]
            rows.append((subject["name"], name, check["status"], _fixed(check["margin_db"], signed=True)))
    header = ("Worst first", "Check", "Status", "Margin, dB")
    return ["", *_capped(columns([header, *rows], (3,)), 2 * _MOST_SUBJECTS + 1)] if len(rows) > 1 else []


def _notices(record: Record) -> list[str]:
    rows = [
        (
            notice["event"],
            notice["station"],
            _formatter.time(notice["due"]),
            "LATE" if notice["status"] == "late" else "in time",
        )
        for notice in record["notices"]
    ]
    return ["", *_capped(columns([("Event", "Station", "Notice due", "Status"), *rows]))] if rows else []


def _offer(refinement: Mapping[str, Any]) -> str:
    bearer = verdict.bearer(refinement)
    terms = " ".join(map(_show, verdict.refinement_terms(refinement)))
    return (
        f"{refinement['title']} ({refinement['kind']}{f', implemented by {_show(bearer)}' if bearer else ''}): {terms}"
    )


def _one_pass(record: Record, one_pass: Mapping[str, Any]) -> Iterator[str]:
    refinement = one_pass["refinement"]
    yield wrapped(
        f"Iteration {one_pass['number']}, " + (f"with {_offer(refinement)}" if refinement else "as filed"), rest="  "
    )
    yield wrapped(_path(record, one_pass), "  ")
    shown = one_pass["subjects"][:_MOST_SUBJECTS]
    for sheet in (one_pass, *shown):
        if lines := [(_show(line["item"]), _show(line["value"], 2), line["clause"] or "") for line in sheet["budget"]]:
            yield from ["", *([f"  {sheet['name']}"] if sheet.get("name") else []), *columns(lines, indent="    ")]
    yield ""
    for check in one_pass["checks"].values():
        yield wrapped(_check_in_words(check), "  - ")
    for provision in verdict.provisions_with_a_level(one_pass).values():
        for check in provision["checks"].values():
            yield wrapped(f"{provision['title']}: {_check_in_words(check)}", "  - ")
    for gap in one_pass["findings"].get("gaps", ()):
        guard = (
            f"or a further guard band of {_show(gap['guard_band'])}" if gap["guard_band"] else "no guard band will do"
        )
        yield wrapped(f"To close the {gap['check']} gap: {_show(gap['loss'])} of filter or isolation; {guard}.", "  - ")
    yield from _subjects(one_pass)
    yield from _section("  Rules that fired", _rules_that_fired(record, one_pass))


def _check_in_words(check: Mapping[str, Any]) -> str:
    if "reads" in check:
        return f"{check['status'].capitalize()}. {_show(verdict.check_sentence(check))}"
    if check["status"] == "not-applicable":
        return f"{check['title']}: not applicable."
    lacks = f" without {', '.join(check['missing'])}" if check["missing"] else ""
    return " ".join([f"{check['title']}: undetermined{lacks}.", *map(_show, check["reasons"])])


def _rules_that_fired(record: Record, one_pass: Mapping[str, Any]) -> list[str]:
    wording = {rule["id"]: rule for step in record["flow"]["steps"] for rule in step.get("rules", ())}
    rules = (rule for step in one_pass["steps"] for rule in step["rules"] if "status" not in rule)
    fired = dict.fromkeys(rule["id"] for rule in rules if rule["result"] == "fired")
    return [f"{name}: {wording[name]['says']} ({wording[name]['clause']})" for name in fired]


def _rules_that_did_not(one_pass: Mapping[str, Any]) -> list[str]:
    """List the rules by what stopped them, for the first station or event that each was tried on."""
    rules = [rule for step in one_pass["steps"] for rule in step["rules"]]
    settled = {rule["id"] for rule in rules if rule["result"] == "fired"}
    by_reason: dict[str, list[str]] = {}
    for rule in rules:
        if rule["id"] not in settled:
            settled.add(rule["id"])
            reasons = (_why_not(comparison) for comparison in rule["comparisons"] if comparison.get("stops"))
            why = "; ".join(dict.fromkeys(reasons))
            by_reason.setdefault(f"{why} ({rule['subject']})" if "subject" in rule else why, []).append(rule["id"])
    return [f"{', '.join(names)}: {why}" for why, names in by_reason.items()]


def _why_not(comparison: Mapping[str, Any]) -> str:
    def operand(value: Any) -> str:
        return "unknown" if value is None else str(value).lower() if isinstance(value, bool) else _show(value)

    operands = " and ".join(f"{name} is {operand(value)}" for name, value in comparison["operands"].items())
    is_plain = all(value is None or isinstance(value, bool | str) for value in comparison["operands"].values())
    return operands if is_plain else f"it needs {comparison['test']}, but {operands}"


def _note(record: Record, note: Mapping[str, Any]) -> str:
    text = _show(verdict.note_sentence(note))
    if "path" in note:
        text += f" [{note['path']}{', a lenient default' if note.get('default') == 'lenient' else ''}]"
    passes = note.get("passes")
    return text if not passes or len(passes) == len(record["passes"]) else f"{text} (iteration {_show(passes)})"


def _section(heading: str, items: Sequence[str]) -> list[str]:
    return ["", heading, *_capped([wrapped(item, "  - ") for item in items])] if items else []
