"""The hand rules: articles 29 and 30 of the Home Affairs specification, and Yasumi's own.

Lengths are in metres, since article 29's limit is. A wheel's `breadth` lies across the slab's span.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

MOST_WIDTH = 2.0  # m
ONE_WAY_FROM = 2.0  # the long span over the short one
EDGE_RULE_BELOW = 0.5  # breadth over span
FREE_EDGE = "free edge"


class Width(NamedTuple):
    width: float
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class RuleMoment:
    rule: str
    effect: str  # mx spans the span, and my the width
    effective_width: float
    load_share: float
    strip_moment: float  # were the wheel carried by a strip only as wide as itself
    moment_ratio: float  # the rule's moment over that
    moment: float
    warnings: tuple[str, ...]


def rule_moments(
    span: float, width: float, force: float, wheel_length: float, wheel_width: float, four_sides: bool
) -> list[RuleMoment]:
    """The rules for one wheel. On four sides, each span takes its share of it on article 29's width."""

    def worked(name: str, effect: str, rule: Callable[[float, float, float], Width]) -> RuleMoment:
        turn = 1 if effect == "mx" else -1
        (own, other), (length, breadth) = (span, width)[::turn], (wheel_length, wheel_width)[::turn]
        effective, warnings = rule(own, breadth, other)
        share = article_30_share(own, other) if four_sides else 1.0
        strip, ratio = strip_moment(force, own, length) / breadth, share * breadth / effective
        return RuleMoment(name, effect, effective, share, strip, ratio, ratio * strip, warnings)

    if four_sides:
        return [worked("articles 29 and 30", effect, article_29_width) for effect in ("mx", "my")]
    return [worked("article 29", "mx", article_29_width), worked(FREE_EDGE, "mx", free_edge_width)]


def rigidity_ratio(beam_stiffness: float, beam_span: float, slab_stiffness: float) -> float:
    """His side support rigidity K = EI / (span·N) (chapter 3, article 1)."""
    return beam_stiffness / (beam_span * slab_stiffness)


def strip_moment(force: float, span: float, length: float) -> float:
    """A simple beam's moment under a central load spread over `length`."""
    return force * (span / 4 - length / 8)


def article_29_width(span: float, breadth: float, slab_width: float) -> Width:
    """2l/3 + a, at most 2 m and the slab's width."""
    if breadth > MOST_WIDTH:
        warning = f"article 29 excepts a load broader than {MOST_WIDTH:g} m, so its own breadth is taken"
        return Width(min(breadth, slab_width), (warning,))
    return Width(min(2 * span / 3 + breadth, MOST_WIDTH, slab_width), ())


def free_edge_width(span: float, breadth: float, slab_width: float) -> Width:
    """0.3·l + a, at most the slab's width, for a wheel at a free edge (chapter 4, articles 6 and 11)."""
    warnings = []
    if breadth >= EDGE_RULE_BELOW * span:
        warnings.append("Yasumi gives this rule for a wheel narrower than half the span")
    if slab_width - breadth <= span:
        warnings.append("Yasumi derives this rule for a slab that reaches a span or more beyond the wheel")
    return Width(min(0.3 * span + breadth, slab_width), tuple(warnings))


def article_30_share(span: float, other_span: float) -> float:
    """The share of the load that one span of a slab on four sides takes."""
    ratio = max(min(span, other_span) / max(span, other_span), 1 / ONE_WAY_FROM)
    return 1.5 - ratio if span <= other_span else ratio - 0.5
