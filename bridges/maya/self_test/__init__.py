"""The self-test that `geopodSelfTest` runs inside Maya."""

from .runner import run

__all__ = ["run"]
