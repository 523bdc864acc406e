"""GeoDataFrames as the library's layers, and its features as a GeoDataFrame."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Self

from ._errors import InvalidInput
from ._from_table import columns_of
from ._types import Table

if TYPE_CHECKING:
    from geopandas import GeoDataFrame


@dataclass(frozen=True)
class Layer:
    """`python/src/plan.rs` reads these attributes. The shapes are in WKT."""

    name: str
    columns: Table
    shapes: list[str | None]
    crs: str | None

    @classmethod
    def of(cls, name: str, frame: GeoDataFrame, crs: Any) -> Self:
        """A frame in a coordinate system. Where either has none, they are taken to be the same."""
        import pandas
        import shapely

        if not hasattr(frame, "geometry") or not hasattr(frame, "crs"):
            raise TypeError(f"{name} must be a GeoDataFrame, not a {type(frame).__name__}")
        if frame.empty:
            raise InvalidInput(f"{name} has no rows")
        shapes = frame.geometry if None in (crs, frame.crs) else frame.geometry.to_crs(crs)
        table = pandas.DataFrame(frame).select_dtypes(exclude="geometry")
        columns = columns_of(table.astype(object).where(table.notna(), None))
        # An index that does not only count the rows is what their user knows them by.
        if not frame.index.equals(pandas.RangeIndex(len(frame))):
            columns.setdefault("id", frame.index.tolist())
        texts = shapely.to_wkt(shapes.array, rounding_precision=-1).tolist()
        return cls(name, columns, texts, shapes.crs and shapes.crs.to_string())


def lines_of(features: list[Any], crs: Any) -> GeoDataFrame:
    """The lines among GeoJSON's features, each with its properties."""
    import geopandas
    import numpy
    import shapely

    lines = [feature for feature in features if feature["geometry"]["type"] == "LineString"]
    points = [line["geometry"]["coordinates"] for line in lines]
    owners = numpy.repeat(numpy.arange(len(lines)), list(map(len, points)))
    corners = numpy.array([point for line in points for point in line]).reshape(-1, 2)
    shapes = shapely.linestrings(corners, indices=owners) if lines else []
    rows = [line["properties"] for line in lines]
    columns = None if rows else ["id", "source", "target", "weight", "copies", "length"]
    return geopandas.GeoDataFrame(rows, columns=columns, geometry=shapes, crs=crs)
