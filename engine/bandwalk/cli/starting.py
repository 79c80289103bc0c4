"""`new` and `schema`."""

from __future__ import annotations

import json
from pathlib import Path

import click
from pydantic import TypeAdapter
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core.core_schema import TaggedUnionSchema

from bandwalk.cli.console import as_typed, show, show_file, tell
from bandwalk.cli.office import rule_library
from bandwalk.cli.options import PATH, rules_option
from bandwalk.core.case import Case
from bandwalk.core.rulebook import RuleBook
from bandwalk.documents.files import write_atomically
from bandwalk.documents.plain_text import wrapped
from bandwalk.errors import InputError, Place
from bandwalk.loading.records import record_model
from bandwalk.shipped import shipped


@click.command()
@click.argument("procedure", required=False, metavar="PROCEDURE")
@click.option("--out", type=PATH, metavar="FILE", help="Write it to this new file, instead of printing it.")
@rules_option
def new(procedure: str | None, out: Path | None, overlay: Path | None) -> None:
    """Print a commented starter case for a procedure.

    Without PROCEDURE, it lists them.
    """
    library = rule_library(overlay)
    if procedure is None:
        titles = [wrapped(library.book(name).title, f"  {name:8}") for name in library.names]
        raise click.UsageError("\n".join(["Name the procedure:", *titles]))
    book = library.book(procedure)
    written = shipped("templates") / book.name / "starter.yaml"
    starter = written.read_bytes() if written.exists() else _starter_from_keys(book).encode()
    if out is None:
        show_file(starter)
    elif out.suffix.lower() not in (".yaml", ".yml"):
        remedy = "Give a name that ends in .yaml, or 'serve' and 'screen' will not find it."
        raise InputError("a starter case is a YAML file", remedy, Place(str(out)))
    elif out.exists():
        raise InputError("this file exists already", "Choose another name.", Place(str(out)))
    else:
        write_atomically({out: starter})
        tell(
            f"Wrote {out}. Edit it, then: bandwalk run {as_typed(out)}"
            + (f" --rules {as_typed(overlay)}" if overlay else "")
        )


def _starter_from_keys(book: RuleBook) -> str:
    """Return a starter case for a procedure that ships none, with each of its keys left to fill in."""
    inputs = {row.name: row for row in book.rows("inputs")} if "inputs" in book.written.tables else {}
    lines = [f"# {' '.join(book.title.split())}", f"procedure: {book.name}", "title:"]
    for key, field in book.procedure.case_model.model_fields.items():
        if key not in Case.model_fields:
            row = inputs.get(key)
            form = row and (f"in {row.unit}" if row.unit else " or ".join(row.choices or ("true", "false")))
            remark = " ".join(", ".join(filter(None, (field.description, form))).split())
            lines.append(f"{key}:    # {remark}" if remark else f"{key}:")
    return "\n".join([*lines, ""])


class _EitherForm(GenerateJsonSchema):
    """A loss in dB and the name of a file are both strings, so `oneOf` would take neither."""

    def tagged_union_schema(self, schema: TaggedUnionSchema) -> JsonSchemaValue:
        return {"anyOf": super().tagged_union_schema(schema)["oneOf"]}


@click.command()
@click.argument("procedure", required=False)
@click.option("--record", is_flag=True, help="That of decision records instead.")
@rules_option
def schema(procedure: str | None, record: bool, overlay: Path | None) -> None:
    """Print the JSON Schema of case files, for an editor."""
    library = rule_library(overlay)
    books = [library.book(name) for name in ([procedure] if procedure else library.names)]
    models = {
        book.name: record_model(book.name) if record else TypeAdapter(book.procedure.case_model) for book in books
    }
    references, definitions = TypeAdapter.json_schemas(
        [(name, "validation", model) for name, model in models.items()], schema_generator=_EitherForm
    )
    branches = [
        {"if": {"properties": {"procedure": {"const": name}}}, "then": references[name, "validation"]}
        for name in models
    ]
    title = "A bandwalk decision record" if record else "A bandwalk case"
    head = {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": title, "type": "object"}
    choice = {"required": ["procedure"], "properties": {"procedure": {"enum": list(models)}}, "allOf": branches}
    show(json.dumps({**head, **choice, **definitions}, indent=1))
