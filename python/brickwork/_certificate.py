"""Certificates in the caller's own nodes."""

from collections.abc import Callable, Mapping
from typing import Any

from ._errors import InvalidInput


def renamed(certificate: Mapping[str, Any], name: Callable[[Any], Any]) -> dict[str, Any]:
    """A copy with another name for each vertex."""
    try:
        potentials = [
            {**own, "terminal": name(own["terminal"]), "vertices": list(map(name, own["vertices"]))}
            for own in certificate["potentials"]
        ]
        return {**certificate, "root": name(certificate["root"]), "potentials": potentials}
    except (KeyError, TypeError) as error:
        raise InvalidInput(f"this is no certificate: {error!r}") from None
