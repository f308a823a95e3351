import pytest
from streamlit.proto.BackMsg_pb2 import BackMsg

from tests.browser import harness


@pytest.mark.parametrize("screen", [harness.DESKTOP, harness.PHONE], ids=lambda size: size["width"])
def test_a_slow_map_loads_on_every_screen_with_at_most_one_report_of_its_size(tab, address, screen):
    requests = []
    tab.on("websocket", lambda socket: socket.on("framesent", lambda sent: requests.append(BackMsg.FromString(sent))))
    tab.set_viewport_size(screen)
    uncached = f"pv.albedo={screen['width'] / 10_000}"
    tab.goto(f"{address}/?rank=provinces&pv.mount=single_axis&pv.best_tilt=true&{uncached}")
    harness.settle(tab)
    harness.wait_for_map(tab)
    assert "province leads" in harness.headline(tab)
    assert 1 <= sum(each.HasField("rerun_script") for each in requests) <= 2
