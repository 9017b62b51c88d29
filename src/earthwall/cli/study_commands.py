"""Commands that size a wall, or work through many."""

import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

import earthwall
from earthwall.cli.terminal import AsJson, WallFile, print_json, print_table, progress_bar, say
from earthwall.cli.verdict import print_result
from earthwall.errors import InputError, Problem, shown
from earthwall.files.text import PICTURES, check_output
from earthwall.model.sizing import COST
from earthwall.units import LENGTH, figure


def size(
    file: WallFile,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="Write the sized wall file here.")] = None,
    types: Annotated[bool, typer.Option("--compare-types", help="Size each kind of wall for this site.")] = False,
    seconds: Annotated[float, typer.Option(min=0, help="After this long, settle for a wall that passes.")] = 120,
    as_json: AsJson = False,
) -> None:
    """Find the cheapest wall that passes every check."""
    project = earthwall.load(file)
    if types and output:
        raise InputError(Problem("--output", "", "cannot go with --compare-types", "Set wall.type, and size it alone."))
    if types:
        _compare_types(project, seconds, as_json)
    if output:
        check_output(output, ("json",) if file.suffix.lower() == ".json" else ("toml",))
    sized = earthwall.size(project, seconds=seconds)
    if output and sized.passed:
        earthwall.save_sized(sized, file, output)
    if as_json:
        print_json(sized.to_dict())
        raise typer.Exit(0 if sized.passed else 1)
    found = sized.optimal or sized.changes
    opening = "None of" if not sized.passed else "Best of" if found else "There are"
    tried = "The first wall tried passes" if sized.optimal and sized.walls == 1 else f"{opening} {sized.walls:,} walls"
    say(f"{tried}. {sized.message}", "bold")
    say()
    rows = ((name, _sized_text(value), sized.limits.get(name, "")) for name, value in sized.wall.items())
    print_table(("Dimension", LENGTH.label(project.units), "Held by"), rows, right=(1,))
    for name, entries in sized.wall.items():
        for number, entry in enumerate(entries if isinstance(entries, list) else (), 1):
            say(f"{name}.{number}: " + ", ".join(f"{key} = {_entry_text(value)}" for key, value in entry.items()))
    if project.wall.has_base:
        say(f"Base width: {LENGTH.show(sized.project.wall.footprint.width, project.units)}")
    say()
    print_result(sized.result)
    if sized.passed:
        say(f"Wrote {output}." if output else "Add -o FILE to save this wall.")
    elif output:
        say(f"No wall passes, so {output} was not written.")
    raise typer.Exit(0 if sized.passed else 1)


def _sized_text(value: object) -> str:
    if isinstance(value, list):
        return "as below"
    return figure(value) if isinstance(value, int | float) else str(value)


def _entry_text(value: object) -> str:
    return f"[{', '.join(map(_sized_text, value))}]" if isinstance(value, list | tuple) else _sized_text(value)


def _compare_types(project: earthwall.Project, seconds: float, as_json: bool) -> None:
    found, system = earthwall.size_every_type(project, seconds=seconds), project.units
    sized = {kind: each for kind, each in found.items() if not isinstance(each, InputError)}
    if as_json:
        print_json(
            {
                "types": {
                    kind: sized[kind].to_dict() if kind in sized else {"error": str(each)}
                    for kind, each in found.items()
                }
            }
        )
    else:
        rows = [
            (
                kind,
                figure(each.cost),
                LENGTH.show(each.project.wall.footprint.width, system) if each.project.wall.has_base else "",
                each.result.governing.name,
                each.message.partition(". ")[2],  # past the cost, which has its own column
            )
            for kind, each in sorted(sized.items(), key=lambda pair: pair[1].cost)
            if each.passed
        ]
        rows += [
            (kind, "", "", "", sized[kind].message if kind in sized else str(each))
            for kind, each in found.items()
            if not (kind in sized and sized[kind].passed)
        ]
        print_table(("Type", f"Cost {COST.label(system)}", "Base width", "Governs", ""), rows, right=(1, 2))
    raise typer.Exit(0 if any(each.passed for each in sized.values()) else 1)


def batch(
    file: Annotated[Path, typer.Argument(help="The wall file that each row amends.", metavar="BASE")],
    table: Annotated[Path | None, typer.Argument(help="CSV or XLSX, with keys for headers.", metavar="[TABLE]")] = None,
    vary: Annotated[
        list[str] | None,
        typer.Option(help="A grid in place of a table: wall.heel=1:4:0.25 or backfill.phi=30,34. Repeat it."),
    ] = None,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="CSV, XLSX or JSON, by its extension.")] = None,
    sizing: Annotated[bool, typer.Option("--size", help="Size each wall instead of checking it.")] = False,
    overall: Annotated[
        bool, typer.Option("--slip-circle/--no-slip-circle", help="Leaving it out is far faster.")
    ] = True,
    plot: Annotated[
        Path | None, typer.Option(help="Draw the results against the first key, as SVG, PNG or PDF.")
    ] = None,
    cluster: Annotated[str | None, typer.Option(help="Address of a Dask scheduler.", metavar="ADDRESS")] = None,
    sheet: Annotated[str | None, typer.Option(help="The workbook's sheet to read.", metavar="NAME")] = None,
    as_json: AsJson = False,
) -> None:
    """Check or size one wall for each row of a table or a grid."""
    if (table is None) == (not vary):
        raise InputError(
            Problem("TABLE", "", "give either a table or --vary", "For example: --vary wall.heel=1:4:0.25")
        )
    if odd := [entry for entry in vary or [] if "=" not in entry]:
        raise InputError(Problem("--vary", shown(odd[0]), "has no =", "Write it as wall.heel=1:4:0.25."))
    if plot:
        check_output(plot, PICTURES)
    rows: Any = table or dict(entry.split("=", 1) for entry in vary or [])
    with _finished_rows_shown(not output and not as_json, overall or sizing), ExitStack() as stack:
        executor = _dask_executor(cluster, stack) if cluster else None
        advance = stack.enter_context(progress_bar("Walls"))
        done = earthwall.batch(
            file, rows, output, size=sizing, overall=overall, executor=executor, progress=advance, sheet=sheet
        )
    if plot:
        earthwall.plot(done, plot)
    if as_json:
        from earthwall.analysis.plain_json import strict

        print_json({"rows": strict(done.rows), "notes": done.notes})
    else:
        _print_batch(done, output, overall or sizing)
    if done.count("error"):
        raise typer.Exit(2)
    raise typer.Exit(1 if done.count("fail") else 0)


def _cell(value: Any) -> str:
    return figure(value) if isinstance(value, float) else str(value or "")


def _print_batch(done: Any, output: Path | None, overall: bool) -> None:
    headers = [header for header in done.headers if not header.endswith(" use") and header != "message"]
    if not output:
        cells = ([_cell(row.get(header)) for header in headers] for row in done.rows[:50])
        print_table(headers, cells)
    for note in done.notes:
        say(note, "yellow" if note.startswith("Warning") else "")
    said = [row for row in done.rows if row["message"]]
    for row in sorted(said, key=lambda row: row["status"] != "error")[:20]:
        say(f"Line {row['line']}: {row['message']}", file=sys.stderr)
    counts = ", ".join(
        f"{done.count(status):,} {words}"
        for status, words in (("pass", "pass"), ("fail", "fail"), ("error", "could not be checked"))
    )
    say(f"{counts}; {len(said):,} with a message." + ("" if overall else " Slip circles were not checked."), "bold")
    say(f"Wrote {output}." if output else "Add -o FILE for every row and column.")


def _dask_executor(address: str, stack: ExitStack) -> Any:
    from earthwall.studies.many_walls.cluster import connected

    return stack.enter_context(connected(address))


@contextmanager
def _finished_rows_shown(wanted: bool, overall: bool) -> Iterator[None]:
    """With no file to keep them in, the rows of a batch that was stopped are printed."""
    try:
        yield
    except BaseException as error:
        if wanted and (done := getattr(error, "finished", None)):
            _print_batch(done, None, overall)
        raise
