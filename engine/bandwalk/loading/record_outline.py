"""The parts that every record has."""

from __future__ import annotations

from typing import Any, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from bandwalk.core.context import Status


class _Part(BaseModel):
    model_config = ConfigDict(defer_build=True, strict=True)


class _Check(_Part):
    status: Status
    value: float | None
    limit: float | None
    margin_db: float | None
    unit: str | None
    clause: str
    title: str


class _Words(_Part):
    text: str


class _Note(_Part):
    says: _Words


class _Offer(_Part):
    title: str
    kind: str


class _Tried(_Part):
    id: str
    result: str
    comparisons: list[dict[str, Any]]


class _Step(_Part):
    id: str
    rules: list[_Tried]
    calculations: list[dict[str, Any]]


class _FlowRule(_Part):
    id: str
    clause: str
    says: str


class _FlowStep(_FlowRule):
    shape: str
    title: str
    rules: list[_FlowRule] = []


class _Flow(_Part):
    start: str
    steps: list[_FlowStep]


class _Line(_Part):
    item: _Words
    value: dict[str, Any]
    clause: str | None


class _Sheet(_Part):
    checks: dict[str, _Check]
    budget: list[_Line]
    findings: dict[str, Any]


class _Subject(_Sheet):
    name: str


class _Pass(_Sheet):
    number: int
    refinement: _Offer | None
    steps: list[_Step] = Field(min_length=1)
    subjects: list[_Subject]


class _Document(_Part):
    name: str
    edition: str
    title: str


class _Program(_Part):
    name: str
    version: str
    matcher: str


class _Rules(_Part):
    digest: str
    overlaid: list[str]
    added: list[str]
    dropped: list[str] = []
    files: dict[str, dict[str, str]]


class _Input(_Part):
    case: dict[str, Any]
    files: dict[str, dict[str, str]]


class Outline(_Part):
    """What a replay, a comparison or an explanation relies on."""

    title: str | None
    procedure: str
    document: _Document
    as_of: str
    outcome: Literal["compatible", "conditional", "flagged", "not-applicable", "undetermined"]
    end: str | None
    checks: dict[str, _Check]
    applied: list[str]
    notices: list[dict[str, Any]]
    missing: list[str]
    reasons: list[_Words]
    remedies: list[_Note]
    advice: list[_Note]
    warnings: list[_Note]
    assumptions: list[_Note]
    readings: list[_Note]
    unused: list[_Offer]
    passes: list[_Pass] = Field(min_length=1)
    letter: dict[str, Any]
    flow: _Flow
    rules: _Rules
    input: _Input
    program: _Program

    @model_validator(mode="after")
    def _steps_are_in_the_flow(self) -> Self:
        if {step.id for each in self.passes for step in each.steps} - {step.id for step in self.flow.steps}:
            raise ValueError("a step is not in the flowchart")
        return self
