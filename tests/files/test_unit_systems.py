from dataclasses import fields

import pytest

from deckrate.model.unit_systems import SI, US
from deckrate.model.units import conversion

OWN = {
    **{"length": "m", "depth": "m", "force": "kN", "moment": "kNm", "slab_moment": "kNm/m"},
    **{"line_load": "kN/m", "pressure": "kPa", "stress": "kPa", "unit_weight": "kN/m3"},
    **{"inertia": "m4", "weight": "kN"},
}


@pytest.mark.parametrize("system", [SI, US], ids=["si", "us"])
def test_each_unit_has_the_size_that_pint_gives_its_label(system):
    for field in fields(system)[1:]:
        unit = getattr(system, field.name)
        assert unit.size == pytest.approx(conversion(unit.label, OWN[field.name]), rel=1e-12)


def test_a_small_value_keeps_three_figures_and_zero_has_no_sign():
    assert [SI.moment.number(value) for value in (987.625, 0.0123, -1e-12)] == ["987.6", "0.0123", "0.0"]
