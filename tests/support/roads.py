"""Small invented extracts."""

import json
import math
import subprocess
from xml.sax.saxutils import quoteattr

import numpy as np

from geo.roads.build import area_around, build
from geo.roads.plane import points_along
from tests.support.server import ROOT

ORIGIN = (38.5, -121.5)


def at(east, north):
    """The position so many meters from the origin."""
    return ORIGIN[0] + north / 111_195, ORIGIN[1] + east / 111_195 / math.cos(math.radians(ORIGIN[0]))


class Town:
    """An extract drawn in meters. Ways join wherever they share a point."""

    def __init__(self, folder):
        self.path, self.nodes, self.node_tags, self.ways, self.relations = folder / "town.osm", {}, {}, [], []

    def node(self, point, **tags):
        self.node_tags.setdefault(point, {}).update(tags)
        return self.nodes.setdefault(point, len(self.nodes) + 1)

    def way(self, *points, **tags):
        """A residential street, driven at 25 km/h, unless the tags say otherwise."""
        refs = "".join(f'<nd ref="{self.node(point)}"/>' for point in points)
        tags = tags if "waterway" in tags else {"highway": "residential", **tags}
        self.ways.append(f'<way id="{len(self.ways) + 1}">{refs}{_tags(tags)}</way>')
        return len(self.ways)

    def restrict(self, rule, source, via, target, **tags):
        middle = ("node", self.node(via)) if isinstance(via, tuple) else ("way", via)
        members = [("way", source, "from"), (*middle, "via"), ("way", target, "to")]
        body = "".join(f'<member type="{kind}" ref="{ref}" role="{role}"/>' for kind, ref, role in members)
        body += _tags({"type": "restriction", "restriction": rule, **tags})
        self.relations.append(f'<relation id="{len(self.relations) + 1}">{body}</relation>')

    def save(self):
        nodes = [
            '<node id="{}" lat="{:.7f}" lon="{:.7f}">{}</node>'.format(
                number, *at(*point), _tags(self.node_tags[point])
            )
            for point, number in self.nodes.items()
        ]
        self.path.write_text("\n".join(['<osm version="0.6">', *nodes, *self.ways, *self.relations, "</osm>"]))
        return self.path

    def built(self, hospital):
        return build(self.save(), area_around([at(*hospital)]), {"ed": at(*hospital)})

    def seconds(self, scene, hospital):
        return self.built(hospital).table.seconds_from(at(*scene)).get("ed")


def _tags(tags):
    return "".join(f"<tag k={quoteattr(key)} v={quoteattr(value)}/>" for key, value in tags.items())


def river_city(folder):
    """Streets over central Sacramento, where a river with one far bridge cuts the Capitol off from the east."""
    town, rows = Town(folder), range(-6000, 16001, 500)
    for east in range(-2000, 12001, 500):
        town.way(*((east, north) for north in rows))
    for north in rows:
        town.way(*((east, north) for east in range(-2000, 1501, 500)))
        town.way(*((east, north) for east in range(2000, 12001, 500)))
    town.way((1500, -6000), (2000, -6000), highway="primary", bridge="yes")
    town.way((1750, -7000), (1750, 17000), waterway="river")
    return town.save()


def in_node(module, expression, **data):
    """What an expression gives in Node.js, with `geo` as the module in js/geo and `data` as these arguments."""
    script = f"""
        import * as geo from {json.dumps((ROOT / "app/static/js/geo" / module).as_uri())};
        import {{ json }} from "node:stream/consumers";
        const data = await json(process.stdin);
        console.log(JSON.stringify({expression}));"""
    return json.loads(
        subprocess.check_output(["node", "--input-type=module", "-e", script], input=json.dumps(data).encode())
    )


def on_the_phone(table, positions):
    places = [{"lat": lat, "lon": lon} for lat, lon in positions]
    return in_node("road-table.js", "data.places.map(geo.readRoadTable(data.table))", table=table, places=places)


def street_positions(table):
    """Half of them at junctions and bends."""
    random, lines = np.random.default_rng(7), table.snapper.roads.lines
    points = points_along(lines[random.choice(len(lines), 4000)], random.random(4000) * (np.arange(4000) % 2))
    return table.plane.to_degrees(points)[:, ::-1].tolist()


def share_within_a_minute(table, phone_table):
    """Of street positions, where the phone and the server agree on every hospital's time."""
    positions = street_positions(table)
    pairs = zip(map(table.seconds_from, positions), on_the_phone(phone_table, positions), strict=True)
    return np.mean([s.keys() == p.keys() and all(abs(s[h] - p[h] * 60) <= 60 for h in s) for s, p in pairs])
