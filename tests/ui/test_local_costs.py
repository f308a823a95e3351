import json

import pytest

from engine import rank
from tests.decision.page_helpers import AWKWARD, assert_names_stay_text, charts, finding, visitor_with


def type_into(app, province, column, factor):
    """AppTest cannot edit a table, so this sends what the browser would."""
    editor, states = app.dataframe[0], app._tree.get_widget_states()
    edits = {"edited_rows": {editor.value["province"].tolist().index(province): {column: factor}}}
    states.widgets.add(id=editor.proto.id, string_value=json.dumps(edits | {"added_rows": [], "deleted_rows": []}))
    assert not app._run(states).exception


def factors(app):
    return dict(app.session_state["visitor"].scenario.local_factors)


def test_a_typed_factor_reorders_the_sites_and_goes_into_the_link(open_page):
    app = open_page("local_costs")
    assert "same prices so far" in finding(app)
    type_into(app, "Fars", "local_cost", 0.7)
    assert factors(app) == {"local_cost.Fars": 0.7} and "local_cost.Fars" in app.query_params
    assert rank(settings=factors(app))["site"][0] == "Shiraz"
    assert f"from {rank()['site'][0]} to Shiraz" in finding(app)
    assert any("1  Shiraz" in text for text in charts(app)[0]["layout"]["yaxis2"]["ticktext"])


def test_an_emptied_cell_is_national_and_a_factor_out_of_range_is_refused(open_page):
    app = open_page("local_costs", {"local_labor.Qom": "2", "local_cost.Qom": "1.5"})
    type_into(app, "Qom", "local_labor", None)
    type_into(app, "Qom", "local_cost", 0)
    assert factors(app) == {"local_cost.Qom": 1.5} and "was not used" in app.warning[0].value


def test_going_back_to_national_prices_keeps_the_other_settings(open_page):
    app = open_page("local_costs", {"local_cost.Yazd": "2", "labor.workers": "3", "metric": "power"})
    assert "do not affect" in finding(app)
    app.button(key="local_costs.clear").click().run()
    assert app.session_state["visitor"].scenario.changes() == {"labor.workers": 3}
    assert (app.dataframe[0].value["local_cost"] == "1.00").all()


@pytest.mark.parametrize(("kind", "view"), AWKWARD)
def test_copes_with_a_visitors_own_data(open_page, kind, view):
    assert_names_stay_text(open_page("local_costs", visitor=visitor_with(kind, **view)))


def test_a_factor_may_be_typed_in_persian_and_one_too_large_is_not_trimmed(open_page):
    app = open_page("local_costs")
    type_into(app, "Qom", "local_cost", "۱٫۲")
    type_into(app, "Yazd", "local_cost", "20")
    assert factors(app) == {"local_cost.Qom": 1.2} and "was not used" in app.warning[0].value
