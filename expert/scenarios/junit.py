"""The outcome of `ship-expert test` as JUnit XML, which most CI systems read."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple
from xml.etree import ElementTree

from expert.formats.text import defused
from expert.scenarios.coverage import Coverage
from expert.scenarios.play import Outcome

_NOT_IN_XML = re.compile("[\ud800-\udfff\ufffe\uffff]")


class Entry(NamedTuple):
    """A test case. An `error` kept it from being run."""

    suite: str
    name: str
    failures: Sequence[str] = ()
    error: str = ""
    seconds: float = 0.0


def entries_of(outcomes: Iterable[Outcome], covered: Coverage | None) -> Iterator[Entry]:
    """A suite for each file, and one for the coverage if that is demanded."""
    for outcome in outcomes:
        scenario = outcome.scenario
        file, _, line = scenario.place.rpartition(", ")
        yield Entry(file, f"{scenario.name} ({line})", outcome.failures, seconds=outcome.seconds)
    if covered:
        unfired = [f"{name} never fired" for name in covered.never_fired]
        unviolated = [f"{name} was never violated" for name in covered.never_violated]
        yield Entry("coverage", "every rule fires", unfired)
        yield Entry("coverage", "every check is violated", unviolated)


def junit_xml(entries: Iterable[Entry]) -> bytes:
    listed = list(entries)
    root = _counted(ElementTree.Element("testsuites", name="ship-expert"), listed)
    for name, grouped in groupby(listed, key=lambda entry: entry.suite):
        own, suite = list(grouped), ElementTree.SubElement(root, "testsuite", name=_text(name))
        _counted(suite, own)
        for entry in own:
            named = {"classname": _text(name), "name": _text(entry.name)}
            case = ElementTree.SubElement(suite, "testcase", named, time=f"{entry.seconds:.3f}")
            if lines := [entry.error] if entry.error else entry.failures:
                tag = "error" if entry.error else "failure"
                fault = ElementTree.SubElement(case, tag, message=_text(lines[0]))
                fault.text = _text("\n".join(lines))
    ElementTree.indent(root)
    return bytes(ElementTree.tostring(root, encoding="utf-8", xml_declaration=True)) + b"\n"


def _counted(element: ElementTree.Element, entries: Sequence[Entry]) -> ElementTree.Element:
    element.set("tests", str(len(entries)))
    element.set("failures", str(sum(bool(entry.failures) for entry in entries)))
    element.set("errors", str(sum(bool(entry.error) for entry in entries)))
    element.set("time", f"{sum(entry.seconds for entry in entries):.3f}")
    return element


def _text(words: str) -> str:
    return _NOT_IN_XML.sub("\ufffd", defused(words))
