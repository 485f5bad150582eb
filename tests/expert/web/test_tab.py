import pytest

from expert.api.resources import Resources
from expert.web.rendering import page_of
from expert.web.tab import Tab


def test_the_page_explains_what_only_a_check_speaks_of(tmp_path):
    tab = Tab(tmp_path, (), Resources())
    ship = {"deadweight_t": 59500, "speed_kn": 14.65, "optimiser": "none"}
    tab.session.load(ship | {"depth_m": 18, "draught_m": 12, "freeboard_m": 5}, {})
    tab.act("why", "freeboard_miss_m", {})
    assert "The check given_freeboard fails." in page_of(tab)["html"]


@pytest.mark.slow
def test_the_page_offers_to_lighten_a_given_section_and_shows_the_saving(tmp_path):
    tab = Tab(tmp_path, (), Resources())
    tab.act("example", "tanker", {})
    assert ">Optimise<" in page_of(tab)["html"]
    tab.act("optimise", "", {})
    html = page_of(tab)["html"]
    assert "above the bound of" in html
    assert ">Optimise<" not in html
