"""Lets the browser load the atlas's scripts while it waits for the server. Streamlit would ask for them afterwards."""

import json
from pathlib import Path

import streamlit
from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_SCRIPTS_DIR = Path(streamlit.__file__).parent / "static" / "static" / "js"
PARTS = (
    "DataFrame", "Html", "BidiComponent", "Selectbox", "Slider", "TextInput", "Button",
    "ButtonGroup", "Checkbox", "DownloadButton",
)  # fmt: skip


def scripts() -> list[str]:
    return [f"./static/js/{path.name}" for part in PARTS for path in _SCRIPTS_DIR.glob(f"{part}.*.js")]


def with_preloading(inner: ASGIApp) -> ASGIApp:
    """Adds a line to the page that Streamlit serves at the root."""
    addition = f'<script type="module">for (const each of {json.dumps(scripts())}) import(each)</script>'.encode()

    async def serve(scope: Scope, receive: Receive, send: Send) -> None:
        is_page = False

        async def amend(message: Message) -> None:
            nonlocal is_page
            if message["type"] == "http.response.start":
                is_page = message["status"] == 200 and "text/html" in Headers(scope=message).get("content-type", "")
                if is_page:
                    del MutableHeaders(scope=message)["content-length"]
            elif is_page and "body" in message:
                message["body"] = message["body"].replace(b"</head>", addition + b"</head>")
            await send(message)

        await inner(scope, receive, amend if scope["type"] == "http" and scope["path"].endswith("/") else send)

    return serve
