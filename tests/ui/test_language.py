def refusal(open_page, link):
    box = open_page("site", link).selectbox(key="view.site")
    box.options.append("1 2 3 4 5")  # as if typed
    return box.set_value("1 2 3 4 5").run().warning[0].value


def test_each_visitor_is_answered_in_their_own_language(open_page):
    """The message is made in a widget's callback, before the page runs."""
    assert "مختصات" in refusal(open_page, {"lang": "fa"})
    assert "is not a position" in refusal(open_page, {})


def test_months_and_money_follow_their_settings(open_page):
    link = {"climate.calendar": "solar_hijri", "month": "4", "metric": "lcoe", "costs.panels_usd": "1000"}
    link |= {"money.currency": "toman", "money.rials_per_usd": "900000"}
    headline = open_page("site", link).get("html")
    assert any("cost of energy in Tir" in each.proto.body and "tomans/kWh" in each.proto.body for each in headline)
    assert "0.18 million tomans/kWp" in open_page("take_away", link).dataframe[0].value.to_numpy()
