"""Every route of the page, as one ASGI application."""

from __future__ import annotations

import asyncio
import logging
import mimetypes
from collections.abc import Callable
from concurrent.futures import CancelledError
from pathlib import Path

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.middleware.gzip import GZipMiddleware
from starlette.requests import Request
from starlette.responses import FileResponse, JSONResponse, Response, StreamingResponse
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles

from assistant.frontends.state_json import state_json
from assistant.frontends.web.access import AccessFile
from assistant.frontends.web.broadcast import Broadcast
from assistant.frontends.web.guard import COOKIE, refuse
from assistant.frontends.web.routes import choosing, cooking, importing, library, shopping
from assistant.frontends.web.routes.asking import Asked, read_asked
from assistant.service.service import Service
from assistant.service.snapshot import Update
from recipes.errors import InputError
from recipes.library import Library
from solver import NoPlanError

STATIC = Path(__file__).with_name("static")
_MOST_BYTES = 16_000
_MOST_IMPORT_BYTES = 1_000_000
_COOKIE_SECONDS = 400 * 24 * 3600
"""The longest that browsers allow. Each visit renews it."""

mimetypes.add_type("text/javascript", ".js")  # Windows' registry may say otherwise.


def application(service: Service, broadcast: Broadcast, access: AccessFile) -> Starlette:
    """It trusts every request, so it is only served behind a `Guard`."""
    dishes = Library(service.home.recipes)
    # One at a time of each: however many phones ask, the kitchen waits behind one turn at most.
    turns, stored, pictures, imports = (asyncio.Lock() for _ in range(4))

    def route(
        line: str, handle: Callable[[Asked], object], lane: asyncio.Lock, most: int = _MOST_BYTES
    ) -> Route:
        method, path = line.split()

        async def endpoint(request: Request) -> Response:
            asked = await read_asked(request, service, dishes, most)
            async with lane:
                answer = await run_in_threadpool(_answer, handle, asked)
            if method == "POST" and lane is not turns:
                broadcast.note_change()
            return answer

        return Route(path, endpoint, methods=[method])

    async def page(_: Request) -> Response:
        return FileResponse(STATIC / "index.html")

    async def state(_: Request) -> Response:
        return JSONResponse(state_json(Update(service.snapshot)))

    async def pair(_: Request) -> Response:
        response = JSONResponse({})
        response.set_cookie(COOKIE, access.read().cookie, _COOKIE_SECONDS, httponly=True, samesite="strict")
        return response

    async def events(_: Request) -> Response:
        if broadcast.is_full:
            return refuse(503, "Too many pages are open. Close some.")
        key = access.read().key
        stream = broadcast.events(lambda: access.read().key == key)
        return StreamingResponse(stream, media_type="text/event-stream")

    routes = [
        Route("/", page),
        Mount("/static", StaticFiles(directory=STATIC)),
        Route("/api/state", state),
        Route("/api/pair", pair, methods=["POST"]),
        Route("/api/events", events),
        route("POST /api/say", cooking.say, turns),
        route("POST /api/chat", cooking.chat, turns),
        route("POST /api/tap", cooking.tap, turns),
        route("POST /api/choice", choosing.choose, turns),
        route("POST /api/start", choosing.start, turns),
        route("GET /api/plan", choosing.plan, stored),
        route("GET /api/sheet", choosing.sheet, stored),
        route("POST /api/usual", choosing.keep_as_usual, stored),
        route("POST /api/menus", choosing.keep_menu, stored),
        route("GET /api/library", library.shelves, stored),
        route("GET /api/recipe", library.recipe, stored),
        route("GET /api/notes", library.notes, stored),
        route("POST /api/note", library.note, stored),
        route("GET /api/picture", library.picture, pictures),
        route("GET /api/shopping", shopping.show, stored),
        route("POST /api/shopping", shopping.change, stored),
        route("POST /api/import", importing.bring_in, imports, _MOST_IMPORT_BYTES),
        route("POST /api/answer", importing.answer_question, imports),
    ]
    return Starlette(
        routes=routes,
        middleware=[Middleware(GZipMiddleware, compresslevel=5)],
        exception_handlers={HTTPException: _refused},
    )


def _answer(handle: Callable[[Asked], object], asked: Asked) -> Response:
    try:
        answer = handle(asked)
        return answer if isinstance(answer, Response) else JSONResponse({} if answer is None else answer)
    except (InputError, NoPlanError) as error:
        return refuse(400, str(error))
    except CancelledError:
        return refuse(503, "Cookalong is closing.")
    except Exception:
        logging.getLogger(__name__).exception("The page's request for %s failed", handle.__name__)
        return refuse(500, "Cookalong met a fault of its own. The details are in its log.")


async def _refused(_: Request, error: Exception) -> Response:
    assert isinstance(error, HTTPException)
    return refuse(error.status_code, error.detail, dict(error.headers or {}))
