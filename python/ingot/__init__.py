"""The trade-off between time and resource for deteriorating jobs on one machine."""

from ._core import version as __version__

__all__ = ["__version__"]
