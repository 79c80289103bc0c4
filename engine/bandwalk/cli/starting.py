"""`new` and `schema`."""

from __future__ import annotations

import json
import sys
from pathlib import Path

import click
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue, models_json_schema
from pydantic_core.core_schema import TaggedUnionSchema

from bandwalk.cli.console import show, tell
from bandwalk.cli.options import PATH, rules_option
from bandwalk.documents.files import write_atomically
from bandwalk.errors import InputError, Place
from bandwalk.readers.rules import RuleLibrary
from bandwalk.shipped import shipped


@click.command()
@click.argument("procedure")
@click.option("--out", type=PATH, metavar="FILE", help="Write it to this new file, instead of printing it.")
def new(procedure: str, out: Path | None) -> None:
    """Print a commented starter case for a procedure."""
    starter = (shipped("templates") / RuleLibrary.installed().book(procedure).name / "starter.yaml").read_bytes()
    if out is None:
        # As bytes, so that a redirected file is UTF-8 whatever the console's code page.
        click.echo(starter.decode() if sys.stdout.isatty() else starter, nl=False)
    elif out.exists():
        raise InputError("this file exists already", "Choose another name.", Place(str(out)))
    else:
        write_atomically({out: starter})
        tell(f"Wrote {out}. Edit it, then: bandwalk run {out}")


class _EitherForm(GenerateJsonSchema):
    """A loss in dB and the name of a file are both strings, so `oneOf` would take neither."""

    def tagged_union_schema(self, schema: TaggedUnionSchema) -> JsonSchemaValue:
        return {"anyOf": super().tagged_union_schema(schema)["oneOf"]}


@click.command()
@click.argument("procedure", required=False)
@rules_option
def schema(procedure: str | None, overlay: Path | None) -> None:
    """Print the JSON Schema of case files, for an editor."""
    library = RuleLibrary.installed(overlay)
    models = {name: library.book(name).procedure.case_model for name in ([procedure] if procedure else library.names)}
    references, definitions = models_json_schema(
        [(model, "validation") for model in models.values()], schema_generator=_EitherForm
    )
    branches = [
        {"if": {"properties": {"procedure": {"const": name}}}, "then": references[model, "validation"]}
        for name, model in models.items()
    ]
    head = {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": "A bandwalk case", "type": "object"}
    choice = {"required": ["procedure"], "properties": {"procedure": {"enum": list(models)}}, "allOf": branches}
    show(json.dumps({**head, **choice, **definitions}, indent=1))
