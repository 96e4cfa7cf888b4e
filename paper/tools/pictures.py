"""The meshes and the sizes of the matrices, from meshes.c, and the profiles from errors.c."""

from tex import Run, Values, curve, digits, grouped, rows


def picture(level: Run) -> str:
    """TikZ for a level of the square: its triangles, then a mark for each unknown."""
    places = [f"({node['x']:g},{node['y']:g})" for node in level["nodes"]]
    vertices = sorted({vertex for triangle in level["triangles"] for vertex in triangle})
    return "\n".join([
        *(f"\\draw[edge] {' -- '.join(places[vertex] for vertex in triangle)} -- cycle;"
          for triangle in level["triangles"]),
        *(f"\\node[velocity] at {place} {{}};"
          for place, node in zip(places, level["nodes"]) if not node["fixed"]),
        *(f"\\node[pressure] at {places[vertex]} {{}};" for vertex in vertices)])


def profiles(errors: Run) -> Values:
    """The norms are relative to that of the first error."""
    yield "errors/level", str(errors["level"])
    yield "errors/steps", str(errors["steps"])
    for k, stage in enumerate(errors["stages"]):
        yield f"plot/errors-{k}", curve(sorted(stage["profile"]))
        for norm in ("error", "residual"):
            yield f"errors/{norm}-{k}", digits(stage[norm] / errors["stages"][0]["error"], 2)


def values(meshes: dict[str, list[Run]], errors: Run) -> Values:
    yield from profiles(errors)
    for k, level in enumerate(meshes["square"]):
        yield f"unknowns/{k}", grouped(level["unknowns"])
        if "nodes" in level:
            yield f"picture/square-{k}", picture(level)
    keys = ("elements", "unknowns", "entries", "values", "offsets")
    yield "table/storage", "\\addlinespace\n".join(
        rows([mesh if k == 2 else "", k, *(grouped(levels[k][key]) for key in keys)]
             for k in range(2, len(levels), 2 if mesh == "square" else 1))
        for mesh, levels in meshes.items())
