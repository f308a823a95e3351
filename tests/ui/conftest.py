import pytest
from streamlit.testing.v1 import AppTest

from engine.core.paths import ROOT_DIR
from tests.promises.downloads import visit


@pytest.fixture
def open_page():
    """Runs a page without a browser, as if opened from a link with these parameters. Without a preset, designed."""

    def open_(name="atlas", link=None, **session_state):
        app = AppTest.from_file(str(ROOT_DIR / "dashboard.py"), default_timeout=120)
        app.query_params.update({"preset": "designed"} if link is None else link)
        for key, value in session_state.items():
            app.session_state[key] = value
        visit(app, name)
        assert not app.exception, app.exception[0].stack_trace
        return app

    return open_
