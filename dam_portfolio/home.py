"""The folder that holds an installation's database and secrets."""

import contextlib
import os
import secrets
import tempfile
from pathlib import Path

import platformdirs


def home_folder() -> Path:
    named = os.environ.get("DAM_PORTFOLIO_HOME") or platformdirs.user_data_dir("dam-portfolio", appauthor=False)
    folder = Path(named).expanduser().resolve()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def write_private(path: Path, text: str, *, replace: bool = True) -> None:
    """Writes a file that only its owner can read, and that no other process sees half written."""
    handle, name = tempfile.mkstemp(dir=path.parent)
    draft = Path(name)
    try:
        with os.fdopen(handle, "w", encoding="utf-8") as stream:
            stream.write(text)
        if replace:
            draft.replace(path)
        else:
            with contextlib.suppress(FileExistsError):
                os.link(draft, path)
    finally:
        draft.unlink(missing_ok=True)


def secret_key(folder: Path) -> str:
    """Made on first use. Processes that start together all end up with the same one."""
    path = folder / "secret-key"
    if not path.exists():
        write_private(path, secrets.token_urlsafe(50), replace=False)
    return path.read_text(encoding="utf-8").strip()
