"""What the book reads but does not compute: the table of `make verify`, and the stored timings."""

from tex import Run, Values, digits, grouped, plain, rows, span


def share(row: Run) -> str:
    return f"{100 * row['lines_proved'] / max(row['lines'], 1):.1f}\\,\\%"


def proof_row(row: Run) -> list[str]:
    return [row["module"], *(grouped(row[key]) for key in ("functions_proved", "functions")),
            *(grouped(row[key]) for key in ("lines_proved", "lines")), share(row),
            grouped(row["goals"]), str(len(row["functional"]))]


def proofs(summary: Run) -> Values:
    total = summary["total"]
    yield "table/proofs", (rows(map(proof_row, summary["modules"])) + "\\midrule\n"
                           + rows([proof_row(total)]))
    yield "proofs/share", share(total)
    for key in ("functions", "functions_proved", "goals"):
        yield f"proofs/{key.replace('_', '-')}", grouped(total[key])
    yield "proofs/functional", str(len(total["functional"]))


def rival_timings(measured: dict[str, Run]) -> Values:
    def cells(totals: Run) -> str:
        return (f"{span(totals['iterations'])} & {digits(totals['seconds'], 2)}"
                if totals["converged"] else "\\alarm{--} &")

    columns = [measured[f"rivals_{key}"]["figures"] for key in ("plain", "square", "cube")]
    yield "table/rival-times", rows(
        [f"\\texttt{{{name}}}", *(cells(column["contenders"][name]) for column in columns)]
        for name in columns[0]["contenders"])
    yield "rivals/square-level", str(columns[0]["level"])
    yield "rivals/cube-level", str(columns[-1]["level"])
    seconds = {name: totals["seconds"] for name, totals in columns[0]["contenders"].items()}
    yield "rivals/paper-over-minres", digits(seconds["normal"] / seconds["minres"], 2)
    yield "rivals/minres-over-projection", digits(
        seconds["minres"] / columns[1]["contenders"]["projection"]["seconds"], 2)


def timing_table(measured: list[Run]) -> str:
    return "\\addlinespace[3pt]\n".join(
        rows([[f"{plain(row['what'])}\\basis{{{plain(row['basis'])}}}", plain(row["measured"])]])
        for row in measured)


def timings(benchmark: Run) -> Values:
    """The book leaves out the passages whose sections have not been measured."""
    host, sections = benchmark["machine"], benchmark["sections"]
    yield "machine", plain(f"{host['cores']} cores of {host['processor']} with {host['memory_gib']} GiB "
                           f"of memory; {host['compiler']}, `{host['flags']}`")
    speed = [row for name in ("paper", "petsc", "freefem", "speed", "memory", "largest")
             for row in sections.get(name, {}).get("rows", []) if not row["key"].startswith("setup")]
    if speed:
        yield "table/speed", timing_table(speed)
    if "mpi" in sections:
        yield "table/mpi", timing_table(sections["mpi"]["rows"])
    if "rivals" in sections:
        yield from rival_timings({row["key"]: row for row in sections["rivals"]["rows"]})
