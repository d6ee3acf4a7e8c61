"""The routes. `/` and those under `/api` are public; those under `/ui` serve the page alone."""

import hashlib
import json
from collections.abc import Callable
from importlib.resources import files
from pathlib import Path
from threading import BoundedSemaphore
from typing import Annotated, Any

from fastapi import FastAPI, HTTPException, Query, Request
from fastapi.responses import FileResponse, HTMLResponse, JSONResponse, Response
from fastapi.staticfiles import StaticFiles

from pitchline import api, examples
from pitchline.analysis.wear_run import Progress
from pitchline.case.errors import CaseError
from pitchline.case.gearbox import Gearbox
from pitchline.case.head import UnitSystem
from pitchline.case.units import to_number
from pitchline.report import units
from pitchline.report.exports import in_format
from pitchline.results.record import plain
from pitchline.search.fit.wear import wearing_parts
from pitchline.web import documents, inspections, view_model
from pitchline.web.contact_view import contact_view
from pitchline.web.forms import schema
from pitchline.web.guard import Guard, refusal
from pitchline.web.jobs import MOST_RUNNING, BackgroundJobs, Busy, Job
from pitchline.web.posted import Posted, posted
from pitchline.web.search_view import search_view
from pitchline.web.uploads import Forgotten, Uploads
from pitchline.web.warm_up import start_warm_up

_STATIC = Path(__file__).parent / "static"
_ANALYSES_AT_ONCE = 2
_LONGEST_WAIT = 1.0  # s; less than the server gives a request when it stops
_Load = Annotated[float, Query(ge=0.01, le=2)]  # over the highest torque of the duty
_System = Annotated[UnitSystem | None, Query(alias="units")]  # overrules that of the case


def create_app(case: Path | None = None) -> FastAPI:
    app = FastAPI(openapi_url=None)
    app.add_middleware(Guard)
    app.mount("/static", StaticFiles(directory=_STATIC))
    uploads = Uploads()
    _add_errors(app)
    _add_opening(app, uploads, documents.opened_here(case) if case else None)
    _add_analyses(app, lambda request: posted(request.scope["body"], uploads))
    _add_tabs(app, lambda request: posted(request.scope["body"], uploads))
    _add_jobs(app, lambda request: posted(request.scope["body"], uploads))
    _add_inspections(app, lambda request: posted(request.scope["body"], uploads))
    _add_warm_up(app)
    return app


def _add_warm_up(app: FastAPI) -> None:
    finished = start_warm_up()

    @app.get("/ui/ready")
    def ready() -> Response:
        return _json(finished.wait(_LONGEST_WAIT))


def _add_errors(app: FastAPI) -> None:
    @app.exception_handler(CaseError)
    def bad_input(_: Request, error: CaseError) -> Response:
        message = f"{error.file}: {error.message}" if error.file else error.message
        return refusal(422, message, error.key)

    @app.exception_handler(Forgotten)
    def forgotten(*_: Any) -> Response:
        return refusal(409, "a file is not on the server any more; upload it again", "files")

    @app.exception_handler(Busy)
    def busy(*_: Any) -> Response:
        return refusal(429, f"{MOST_RUNNING} jobs are running; wait, or cancel one")


def _add_opening(app: FastAPI, uploads: Uploads, start: dict[str, Any] | None) -> None:
    @app.get("/")
    def page() -> Response:
        return FileResponse(_STATIC / "index.html")

    @app.get("/ui/report.css")
    def report_styles() -> Response:
        styles = files("pitchline.report") / "templates" / "report.css"
        return Response(styles.read_bytes(), media_type="text/css")

    @app.get("/ui/start")
    def beginning() -> Response:
        digest = start and hashlib.sha256(json.dumps(plain(start)).encode()).hexdigest()
        known = {"schema": schema(), "examples": examples.descriptions()}
        return _json(known | {"opened": start, "digest": digest})

    @app.get("/ui/examples/{name}")
    def example(name: str) -> Response:
        if name not in examples.descriptions():
            raise HTTPException(404)
        return _json(documents.opened_here(examples.files(name)[0]))

    @app.post("/ui/open")
    def open_file(request: Request, name: str) -> Response:
        return _json(documents.opened(request.scope["body"], name))

    @app.post("/api/files")
    def upload(request: Request) -> Response:
        return JSONResponse({"id": uploads.add(request.scope["body"])})


def _json(content: Any) -> Response:
    """As ASCII, which can carry any text that a case can."""
    return Response(json.dumps(plain(content), allow_nan=False), media_type="application/json")


def _add_analyses(app: FastAPI, read: Callable[[Request], Posted]) -> None:
    turn = BoundedSemaphore(_ANALYSES_AT_ONCE)
    later_turn = BoundedSemaphore(1)  # of its own, so that no slider queues behind slow answers

    @app.post("/api/analyze")
    def analyze(request: Request) -> Response:
        with turn:
            return _json(api.analyze(read(request).load()).to_dict())

    @app.post("/ui/view")
    def view(request: Request, stage: int = 1, charts: bool = True) -> Response:
        with turn:
            case = read(request).load()
            if "analyze" not in schema()["kinds"][case.kind]["jobs"]:
                return _json(None)
            with units.following(case):
                return _json(view_model.analysis(case, stage, charts=charts))

    @app.post("/ui/answers")
    def answers(request: Request) -> Response:
        case = read(request).load()
        with later_turn, units.following(case):
            return _json(view_model.all_answers(case))

    @app.post("/ui/contact")
    def contact(request: Request, stage: int = 1, load: _Load = 1.0) -> Response:
        with turn:
            case = read(request).load()
            if not isinstance(case, Gearbox):
                return _json(None)
            with units.following(case):
                return _json(contact_view(case, stage, load))

    @app.post("/ui/report")
    def report(request: Request) -> Response:
        with turn:
            return _html(api.analyze(read(request).load()))

    @app.post("/ui/save")
    def save(request: Request, suffix: str) -> Response:
        given = read(request)
        with turn:
            if suffix == ".toml":
                text = documents.case_text(given.tables, given.options.get("source"))
                data = text.encode(errors="replace")
            else:
                data = in_format(given.load(), suffix).data
        return Response(data, media_type="application/octet-stream")


def _add_tabs(app: FastAPI, read: Callable[[Request], Posted]) -> None:
    turn = BoundedSemaphore(1)

    @app.post("/ui/search")
    def search(request: Request) -> Response:
        case = read(request).load()
        with turn, units.following(case):
            return _json(search_view(case))

    @app.post("/ui/drawing")
    def drawing(request: Request) -> Response:
        case = read(request).load()
        with turn, units.following(case):
            return _json(view_model.drawing_data(case) if isinstance(case, Gearbox) else None)


def _add_inspections(app: FastAPI, read: Callable[[Request], Posted]) -> None:
    @app.post("/ui/inspections/gears")
    def gears(request: Request) -> Response:
        return _json(wearing_parts(read(request).load()))

    @app.post("/ui/inspections/pasted")
    def pasted(request: Request) -> Response:
        return _json(inspections.pasted_rows(request.scope["body"]))


def _html(result: api.Result) -> Response:
    return HTMLResponse(result.to_html().encode(errors="replace"))


def _add_jobs(app: FastAPI, read: Callable[[Request], Posted]) -> None:
    jobs = BackgroundJobs()

    def find(name: str) -> Job:
        if (job := jobs.get(name)) is None:
            raise HTTPException(404)
        return job

    def finished(name: str) -> api.Result:
        if (result := find(name).result) is None:
            raise HTTPException(404)
        return result

    @app.post("/ui/jobs")
    def start(request: Request, job: str, hours: str = "") -> Response:
        given = read(request)
        case, end = given.load(), _hours(hours)
        with units.following(case):
            rows = given.options.get("inspections")
            measured = inspections.columns(rows, case) if job == "fit" else {}

        def work(progress: Progress) -> tuple[api.Result, dict[str, Any]]:
            if job == "wear":
                result: api.Result = api.simulate_wear(case, hours=end, progress=progress)
            elif job == "fit":
                result = api.fit(case, measured, vary=None, progress=progress)
            else:
                result = api.optimize(case, progress=progress)
            return result, _shown_job(result, case.units)

        return _json({"id": jobs.start(work)})

    @app.get("/ui/jobs/{name}")
    def state(name: str) -> Response:
        job = find(name)
        return _json({"state": job.state, "share": job.share, "shown": job.shown})

    @app.delete("/ui/jobs/{name}")
    def cancel(name: str) -> Response:
        find(name).cancelled.set()
        return _json(None)

    @app.get("/ui/jobs/{name}/shown")
    def shown(name: str, system: _System = None) -> Response:
        return _json(_shown_job(finished(name), system))

    @app.get("/ui/jobs/{name}/report")
    def report(name: str, system: _System = None) -> Response:
        with units.shown_in(system):
            return _html(finished(name))


def _shown_job(result: api.Result, system: UnitSystem | None) -> dict[str, Any]:
    case = result._case
    with units.shown_in(system or case.units):
        if result.job == "fit":
            return inspections.shown_fit(result, case)
        return view_model.job(result, case)


def _hours(text: str) -> float | None:
    try:
        return to_number(text, "h") if text.strip() else None
    except ValueError as error:
        raise CaseError(str(error), "hours") from None
