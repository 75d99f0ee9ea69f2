"""An extract that is given as a file or as a web address."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePosixPath
from urllib.parse import urlsplit

import requests
from tqdm import tqdm

from geo.roads.extract import ExtractError

_TIMEOUT_SECONDS = 60


@contextmanager
def local_extract(source: str, *, progress: bool = False) -> Iterator[Path]:
    """A download is deleted afterwards. Its name leaves out the address's host and query, which may hold a key."""
    if not source.lower().startswith(("http://", "https://")):
        if not Path(source).is_file():
            raise ExtractError(f"{source} is not a file, or an address that starts with http:// or https://.")
        yield Path(source)
        return
    with tempfile.TemporaryDirectory(prefix="rightdoor-") as folder:
        try:
            name = PurePosixPath(urlsplit(source).path).name[-100:].lstrip(".")
            _download(source, path := Path(folder, name or "extract"), progress)
        except (requests.RequestException, ValueError) as error:
            raise ExtractError(f"The extract could not be downloaded: {error}") from error
        yield path


def _download(url: str, path: Path, progress: bool) -> None:
    with requests.get(url, stream=True, timeout=_TIMEOUT_SECONDS) as response, path.open("wb") as file:
        response.raise_for_status()
        size = int(response.headers.get("Content-Length") or 0) or None
        with tqdm(desc="Downloading", total=size, unit="B", unit_scale=True, disable=not progress) as bar:
            for chunk in response.iter_content(1 << 20):
                bar.update(file.write(chunk))
