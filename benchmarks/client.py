"""A visitor without a browser: speaks Streamlit's protocol to a server on localhost, and times its answers."""

import time
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

import pandas as pd
import pyarrow
import requests
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.sync.client import ClientConnection, connect

_TIMEOUT_S = 120


@dataclass
class Answer:
    seconds: float
    seconds_to_table: float
    size_bytes: int  # uncompressed, and with none of the savings of a browser's message cache
    elements: list[Any]

    @property
    def failed(self) -> bool:
        return any(element.WhichOneof("type") == "exception" for element in self.elements)

    @property
    def ranking(self) -> pd.DataFrame:
        table = next(element.dataframe for element in self.elements if element.WhichOneof("type") == "dataframe")
        return pyarrow.ipc.open_stream(table.arrow_data.data).read_pandas()


def connection(address: str) -> ClientConnection:
    url = f"{address.replace('http', 'ws')}/_stcore/stream"
    return connect(url, max_size=None, proxy=None, open_timeout=_TIMEOUT_S, ping_interval=None)


class Client:
    def __init__(self, socket: ClientConnection, link: dict[str, Any] | None = None, page: str = "") -> None:
        self._socket, self._query, self._page = socket, urlencode(link or {}), page
        self._ids: dict[str, str] = {}  # widgets and folds, by their key
        self._fragments: dict[str, str] = {}  # the part of the page that a widget reruns, by its id
        self._session = ""

    def run(self, *changes: WidgetState) -> Answer:
        request = BackMsg()
        request.rerun_script.query_string, request.rerun_script.page_name = self._query, self._page
        request.rerun_script.widget_states.widgets.extend(changes)
        request.rerun_script.fragment_id = self._fragments.get(changes[0].id, "") if changes else ""
        elements: list[Any] = []
        started, size, to_table = time.perf_counter(), 0, 0.0
        self._socket.send(request.SerializeToString())
        while True:
            content = self._socket.recv(_TIMEOUT_S, decode=False)
            message, size = ForwardMsg.FromString(content), size + len(content)
            if message.HasField("script_finished") and message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN:
                return Answer(time.perf_counter() - started, to_table, size, elements)
            self._session = message.new_session.initialize.session_id or self._session
            if message.delta.new_element.HasField("dataframe"):
                to_table = to_table or time.perf_counter() - started
            if message.HasField("page_info_changed"):
                self._query = message.page_info_changed.query_string
            if message.delta.HasField("new_element"):
                elements.append(message.delta.new_element)
            for holder in (message.delta.new_element, message.delta.add_block):
                if (kind := holder.WhichOneof("type")) and (identity := getattr(getattr(holder, kind), "id", "")):
                    self._ids[identity.split("-", 2)[-1]] = identity
                    self._fragments[identity] = message.delta.fragment_id

    def set(self, key: str, value: str | float | bool | list[str]) -> Answer:
        """Choose an option by its label, press a button of a row ([label]), move a slider, or open a fold."""
        change = WidgetState(id=self._ids[key])
        if isinstance(value, bool):
            change.bool_value = value
        elif isinstance(value, list):
            change.string_array_value.data.extend(value)
        elif isinstance(value, str):
            change.string_value = value
        else:
            change.double_array_value.data.append(value)
        return self.run(change)

    def unfold(self, section: str) -> None:
        """Brings a section's settings into the sidebar."""
        self.set("sidebar.all", ["All settings"])
        self.set(f"fold.{section}", True)

    def enter(self, key: str, number: float) -> Answer:
        return self.set(key, f"{number:g}")

    def open_page(self, page: str) -> Answer:
        self._page = page
        return self.run()

    def upload(self, address: str, key: str, name: str, content: bytes) -> Answer:
        with requests.Session() as http:
            http.trust_env = False
            token = str(http.get(f"{address}/_stcore/health").cookies["_streamlit_xsrf"])
            target = f"{address}/_stcore/upload_file/{self._session}/{name}"
            http.put(target, files={"file": (name, content)}, headers={"X-Xsrftoken": token}).raise_for_status()
        change = WidgetState(id=self._ids[key])
        change.file_uploader_state_value.uploaded_file_info.add(name=name, size=len(content), file_id=name)
        return self.run(change)
