"""Heavy work in real helper processes, as a server runs it."""

import inspect
import io
import json
import os
import queue
import threading

import pytest
from flask import Response
from PIL import Image

from app.exchange.hospital_lists import ReadOptions
from app.services.core.action import command
from app.services.core.errors import NotFound, TooHeavy, Unavailable
from app.services.core.heavy import helpers, progress, report
from app.services.facilities import uploads
from app.services.reports import catalog
from app.services.reports.period import Days
from app.services.talk import images
from app.web.core import progress as web_progress
from tests.support import heavy_work


@pytest.fixture
def apart(world):
    world.app.extensions["helpers"] = helpers.Helpers()
    with world.services():
        yield world
    world.app.extensions["helpers"].close()


def test_a_helper_reads_as_the_caller_and_cannot_write(apart):
    ctx, heard = apart.ctx("viewer"), []
    with progress.told_to(heard.append):
        seen = heavy_work.look(ctx, "kern")
    assert (seen["name"], seen["now"], seen["who"]) == ("Kern", apart.clock.now, ctx.actor.name)
    assert seen["process"] != os.getpid()
    assert progress.Progress("Looking", 1, 2) in heard

    with pytest.raises(NotFound, match="nowhere") as refusal:
        heavy_work.look(ctx, "nowhere")
    assert refusal.value.fields == {"county": "unknown"}
    with pytest.raises((Unavailable, RuntimeError)):
        heavy_work.rename(ctx)
    with heavy_work.pieces(ctx, 5) as file:
        assert file.read() == b"".join(bytes([number]) * 100_000 for number in range(5))
    with pytest.raises(RuntimeError, match="lock"):
        command(heavy_work.look)(ctx, "kern")
    assert heavy_work.look(ctx, "kern") == seen


@pytest.mark.sqlite_only
@pytest.mark.parametrize("work", [heavy_work.board, heavy_work.duty_sources])
def test_a_new_helper_knows_every_feature_when_its_work_reads_a_registry(apart, work):
    assert work(apart.system, "sacramento") == inspect.unwrap(work)(apart.system, "sacramento")


@pytest.mark.sqlite_only
def test_a_helper_gives_the_same_reports_as_the_server_would(apart):
    for name in catalog.REPORTS:
        asked = (apart.system, "sacramento", name, Days())
        assert catalog.on_screen(*asked) == inspect.unwrap(catalog.on_screen)(*asked)


@pytest.mark.sqlite_only
def test_a_helper_reads_a_list_from_its_path_as_from_its_bytes(apart, tmp_path):
    (path := tmp_path / "list").write_text("Name,Latitude,Longitude\nRiver Hospital,38.57,-121.47\n")
    by_path, by_bytes = (uploads.read(apart.system, "sacramento", x, ReadOptions()) for x in (path, path.read_bytes()))
    assert by_path == by_bytes and "River Hospital" in repr(by_path)


@pytest.mark.sqlite_only
def test_work_is_stopped_at_its_caps(apart):
    with pytest.raises(TooHeavy, match=r"20 MB of memory\. Ask for less"):
        heavy_work.swell(apart.system)
    with pytest.raises(TooHeavy, match=r"1 seconds\. Ask for less"):
        heavy_work.spin(apart.system)


@pytest.mark.sqlite_only
def test_long_work_leaves_a_helper_free_and_stops_when_its_caller_goes(apart, monkeypatch):
    started, gone = queue.Queue(), threading.Event()

    def listen(news):
        if gone.is_set():
            raise progress.Abandoned
        if news and news.stage == "Lingering":
            started.put(news.done)

    def linger():
        with apart.services(), progress.told_to(listen), pytest.raises(progress.Abandoned):
            heavy_work.linger(apart.system)

    (waiter := threading.Thread(target=linger)).start()
    try:
        process = started.get(timeout=120)
        monkeypatch.setattr(helpers, "WAIT_SECONDS", 0)
        with pytest.raises(Unavailable, match="busy"):
            heavy_work.linger(apart.system)
        assert heavy_work.look(apart.system, "kern")["process"] != process
    finally:
        gone.set()
        waiter.join()
    with pytest.raises(ProcessLookupError):
        os.kill(process, 0)


@pytest.mark.sqlite_only
def test_a_crews_picture_does_not_wait_for_other_heavy_work(apart, monkeypatch):
    monkeypatch.setattr(helpers, "AT_ONCE", 1)
    monkeypatch.setattr(helpers, "WAIT_SECONDS", 0)
    busy = apart.app.extensions["helpers"] = helpers.Helpers()
    assert busy._places.acquire()
    with pytest.raises(Unavailable, match="busy"):
        heavy_work.look(apart.system, "kern")
    Image.new("RGB", (40, 30)).save(picture := io.BytesIO(), "PNG")
    assert Image.open(io.BytesIO(images.cleaned(apart.system, picture.getvalue()))).size == (40, 30)


@pytest.mark.sqlite_only
def test_a_route_gives_progress_only_to_a_caller_that_asks(world):
    def lines(view):
        with world.app.test_request_context("/api/v1/x", headers={"Accept": web_progress.MEDIA_TYPE}):
            return [json.loads(line) for line in web_progress.on_request(view)().response]

    def counts():
        report("Counting", 3, 4)
        return {"count": 4}

    with world.app.test_request_context("/api/v1/x"):
        assert web_progress.on_request(counts)() == {"count": 4}
    assert lines(counts)[-2:] == [{"progress": {"stage": "Counting", "done": 3, "total": 4}}, {"result": {"count": 4}}]
    refused = lines(lambda: heavy_work.look(world.system, "nowhere"))[-1]
    assert (refused["status"], refused["error"]["code"]) == (404, "not_found")
    assert lines(lambda: 1 / 0)[-1]["status"] == 500
    download = Response(b"a,b", mimetype="text/csv", headers={"Content-Disposition": 'attachment; filename="a.csv"'})
    assert lines(lambda: download)[-2:] == [{"piece": "YSxi"}, {"result": {"filename": "a.csv", "type": "text/csv"}}]
