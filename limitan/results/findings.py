"""What the explanations of all kinds of result share."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import networkx as nx

from limitan.results.records import (
    BarForces,
    ChordForces,
    Member,
    Pair,
    Reaction,
    SectionForces,
    SteelUse,
    as_keys,
)

AT_CAPACITY = 1 - 1e-3
_KEYS = ("steel", "bars", "members", "reactions", "chords", "dissipation", "crushes_at", "sections")


@dataclass(frozen=True)
class Findings:
    """What a result's proofs say. What one kind of proof has no word on is None."""

    governs: str
    reactions: list[Reaction]
    members: list[Member] | None = None
    graph: nx.Graph | None = None
    concrete_utilisation: float | None = None
    steel: list[SteelUse] | None = None
    bars: list[BarForces] | None = None
    chords: ChordForces | None = None
    dissipation: dict[str, float] | None = None
    crushes_at: Pair | None = None
    sections: list[SectionForces] = field(default_factory=list)

    def to_dict(self) -> dict[str, Any]:
        used = self.concrete_utilisation
        keys: dict[str, Any] = {"concrete": None if used is None else {"utilisation": used}}
        keys |= {name: getattr(self, name) for name in _KEYS}
        return as_keys({key: value for key, value in keys.items() if value is not None})


def roughly(estimate: float) -> str:
    """To three figures, without an exponent in the usual range."""
    return f"{float(f'{estimate:.3g}'):g}"


def listed(names: Sequence[str], most: int = 6) -> str:
    if len(names) > most:
        return f"{', '.join(names[:most])} and {len(names) - most} more"
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))
