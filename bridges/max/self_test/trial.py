"""One assumption: a scene to build, and a judge of what its export sent."""

from typing import Any, Callable, Dict, List, NamedTuple

from ...common.hosts.self_test import Sent


class Outcome(NamedTuple):
    sent: Sent
    warnings: List[str]

    def node(self, name: str) -> Dict[str, Any]:
        return next(node for node in self.sent["node"] if node["name"] == name)


class Trial(NamedTuple):
    claim: str
    build: Callable[[], object]
    # Raises unless the claim holds. Before it is called, the POD has been compared with 3ds Max's own evaluation.
    judge: Callable[[Outcome], None]
    options: str = ""
