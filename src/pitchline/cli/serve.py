"""The command that starts the workbench."""

from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from pitchline.case.errors import missing_extra


def serve(
    case: Annotated[Path | None, typer.Argument(metavar="[CASE]", help="A case to open.")] = None,
    port: Annotated[
        int,
        typer.Option(
            metavar="N", min=0, max=65535, help="The port to listen on; 0 picks a free one."
        ),
    ] = 8642,
) -> None:
    """Serve the workbench to a browser on this computer (127.0.0.1)."""
    try:
        from pitchline.web.server import serve as run
    except ModuleNotFoundError as error:
        if (error.name or "").partition(".")[0] not in ("fastapi", "starlette", "uvicorn"):
            raise
        raise missing_extra("the workbench", "web") from None

    with suppress(KeyboardInterrupt):
        run(
            case,
            port,
            lambda address: print(f"Pitchline is at {address} (Ctrl-C stops it)", flush=True),
        )
