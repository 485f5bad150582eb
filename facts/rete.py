"""The project's one door to experta.

experta 1.9.4 pins frozendict 1.2, which still uses `collections.Mapping`, and it configures
logging when imported. Both are contained here, so that a host program sees neither.
"""

import collections
import collections.abc
import logging

_needs_alias = not hasattr(collections, "Mapping")
_host_handlers = logging.root.handlers[:]
if _needs_alias:
    collections.Mapping = collections.abc.Mapping  # type: ignore[attr-defined]
try:
    import experta
    from experta.abstract import Strategy
    from experta.factlist import FactList
    from experta.matchers import ReteMatcher
    from experta.matchers.rete.check import SameContextCheck
    from experta.matchers.rete.nodes import (
        FeatureTesterNode,
        NotNode,
        OrdinaryMatchNode,
        WhereNode,
    )
    from experta.matchers.rete.token import Token
    from experta.utils import freeze, frozendict
finally:
    if _needs_alias:
        del collections.Mapping  # type: ignore[attr-defined]
    logging.root.handlers[:] = _host_handlers

# Its watchers are said to be off, but have no level: a host that logs at INFO got every match.
if not logging.getLogger("experta").level:
    logging.getLogger("experta").setLevel(logging.WARNING)

Fact = experta.Fact
InitialFact = experta.InitialFact
KnowledgeEngine = experta.KnowledgeEngine
VALID, INVALID = Token.TagType.VALID, Token.TagType.INVALID

__all__ = [
    "INVALID",
    "VALID",
    "Fact",
    "FactList",
    "FeatureTesterNode",
    "InitialFact",
    "KnowledgeEngine",
    "NotNode",
    "OrdinaryMatchNode",
    "ReteMatcher",
    "SameContextCheck",
    "Strategy",
    "Token",
    "WhereNode",
    "freeze",
    "frozendict",
]
