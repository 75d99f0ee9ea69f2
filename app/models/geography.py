"""A county's road times and its map's tile server. In the database, so that every server and every backup has them."""

from datetime import datetime
from typing import Any

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from app.models.base import Base


class RoadBuild(Base):
    """The latest build; the next replaces it."""

    __tablename__ = "road_build"

    county_id: Mapped[str] = mapped_column(ForeignKey("county.id"), primary_key=True)
    #: A digest of the content, by which servers and phones know whether theirs is current.
    version: Mapped[str]
    format: Mapped[int]
    built_at: Mapped[datetime]
    source: Mapped[str]
    #: Where each hospital stood, as [lat, lon]. Its times hold only while it stands there.
    positions: Mapped[dict[str, Any]]
    #: Hospitals that the extract had no road near.
    off_road: Mapped[list[str]]
    #: The share of the county's towns and ZIP codes that the table covers.
    coverage: Mapped[float | None]
    phone_bytes: Mapped[int]


class RoadFile(Base):
    """Apart from the build, so that asking which version is current never reads megabytes."""

    __tablename__ = "road_file"

    county_id: Mapped[str] = mapped_column(ForeignKey("county.id"), primary_key=True)
    #: server, or phone or outline, which are gzipped JSON
    kind: Mapped[str] = mapped_column(primary_key=True)
    content: Mapped[bytes]


class TileServer(Base):
    __tablename__ = "tile_server"

    county_id: Mapped[str] = mapped_column(ForeignKey("county.id"), primary_key=True)
    url: Mapped[str]
    attribution: Mapped[str]
