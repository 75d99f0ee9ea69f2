"""Heavy work that a helper process can import by name."""

import os
import time

from sqlalchemy import update

from app.models.base import db
from app.models.county import County
from app.services import boards
from app.services.core.heavy import heavy, heavy_file, report
from app.services.core.lookups import get_county
from app.services.duties import register


@heavy(seconds=60, advice="")
def look(ctx, county_id):
    report("Looking", 1, 2)
    return {"name": get_county(county_id).name, "now": ctx.now, "who": ctx.actor.name, "process": os.getpid()}


@heavy(seconds=60, advice="")
def board(ctx, county_id):
    return boards.current(ctx, county_id).data


@heavy(seconds=60, advice="")
def duty_sources(ctx, county_id):
    register.owed(county_id, ctx.now)
    return {f"{source.__module__}.{source.__name__}" for source in register.SOURCES}


@heavy_file(seconds=60, advice="")
def pieces(ctx, count):
    for number in range(count):
        yield bytes([number]) * 100_000


@heavy(seconds=60, advice="")
def rename(ctx):
    db.session.execute(update(County).values(name="Renamed"))
    db.session.commit()


@heavy(seconds=1, advice="Ask for less.")
def spin(ctx):
    return sum(range(10**15))


@heavy(seconds=60, megabytes=20, advice="Ask for less.")
def swell(ctx):
    return len(bytearray(100 * 2**20))


@heavy(seconds=250, advice="", long=True)
def linger(ctx):
    report("Lingering", os.getpid())
    time.sleep(240)
