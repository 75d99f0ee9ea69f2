// What changes: hospitals, ambulances, incidents. A mark is `{id, look, make}`, and is redrawn only when its look differs.
import * as L from "../../vendor/leaflet.js";
import { time } from "../core/format.js";
import { html, render } from "../core/html.js";
import { METERS_PER_MILE } from "../rules/distance.js";
import { flagsAt } from "../rules/status.js";
import { Icon } from "../ui/icon.js";
import { standing } from "../ui/status.js";

function pin(id, look, onTap) {
  const { lat, lon, icon, tone, name, detail, above = 0 } = look;
  function make() {
    const body = document.createElement("div");
    render(html`<span class="map-shape"><${Icon} name=${icon} /></span>
      <span class="map-label">${name}${detail && html` <small>${detail}</small>`}</span>`, body);
    const title = [name, look.says ?? detail].filter(Boolean).join(": ");
    // Hospitals can stand closer together than a touch target is wide; the lists beside a map are the keyboard's way in.
    const options = { title, keyboard: false, zIndexOffset: above, riseOnHover: true };
    const marker = L.marker([lat, lon], { ...options, icon: L.divIcon({ className: `map-mark ${tone}`, iconSize: [22, 22], html: body }) });
    return onTap ? marker.on("click", onTap) : marker;
  }
  return { id, look, make };
}

/** @param {object} board @param {object} policy @param {number} now @param {?string} selected @param {(hospital: object) => void} onTap */
export function hospitalMarks(board, policy, now, selected, onTap) {
  const radius = policy.diversion.radius;
  return board.hospitals.flatMap((hospital) => {
    const { id, lat, lon, short_name: name } = hospital;
    const { headline, look: { word, tone, shape } } = standing(board, id, now);
    const look = { lat, lon, name, icon: shape, says: word, detail: headline !== "open" && word, above: headline === "open" ? 0 : 200 };
    const marks = [pin(id, { ...look, tone, ...(id === selected && { tone: `${tone} selected`, above: 300 }) }, () => onTap(hospital))];
    if (radius?.counts.some((flag) => flag in flagsAt(board, id, now))) {
      const make = () => L.circle([lat, lon], { radius: radius.miles * METERS_PER_MILE, className: `map-circle ${tone}`, interactive: false });
      marks.push({ id: `circle ${id}`, look: [lat, lon, tone, radius.miles], make });
    }
    if (hospital.area) {
      const rings = hospital.area.map((ring) => ring.map(([x, y]) => [y, x]));
      const className = id === selected ? "map-catchment selected" : "map-catchment";
      marks.push({ id: `area ${id}`, look: [rings, className], make: () => L.polygon(rings, { className, pane: "catchments", interactive: false }) });
    }
    return marks;
  });
}

/** Those still on their way, each with a line to where it is going. @param {object} board @param {object[]} transports */
export function ambulanceMarks(board, transports) {
  const moving = transports.filter((transport) => transport.position && !transport.arrived_at && !transport.cancelled_at);
  return moving.flatMap(({ id, unit, position, hospital, eta_at }) => {
    const to = board.hospitals.find((each) => each.id === hospital);
    const ends = [position, to ?? position].map(({ lat, lon }) => [lat, lon]);
    const detail = eta_at && `ETA ${time(eta_at)}`;
    return [
      pin(`unit ${id}`, { lat: position.lat, lon: position.lon, name: unit, detail, icon: "ambulance", tone: "info", above: 400 }),
      { id: `route ${id}`, look: ends, make: () => L.polyline(ends, { className: "map-route", interactive: false }) },
    ];
  });
}

/** @param {?{lat: number, lon: number}} position @param {{lat: ?number, lon: ?number, name: string}[]} incidents */
export function placeMarks(position, incidents) {
  const placed = incidents.filter(({ lat, lon }) => lat != null && lon != null);
  const marks = placed.map(({ lat, lon, name }, index) => pin(`incident ${index}`, { lat, lon, name, icon: "siren", tone: "danger", above: 600 }));
  if (position) marks.push(pin("here", { lat: position.lat, lon: position.lon, name: position.label ?? "Here", icon: "pin", tone: "info", above: 800 }));
  return marks;
}

/** @param {L.Map} map @param {Map<string, object>} drawn @param {object[]} marks @returns {boolean} whether any changed */
export function drawMarks(map, drawn, marks) {
  const looks = new Map(marks.map(({ id, look }) => [id, JSON.stringify(look)]));
  const gone = [...drawn].filter(([id, { look }]) => looks.get(id) !== look);
  for (const [id, { layer }] of gone) {
    layer.remove();
    drawn.delete(id);
  }
  const added = marks.filter(({ id }) => !drawn.has(id));
  for (const { id, make } of added) drawn.set(id, { look: looks.get(id), layer: make().addTo(map) });
  return gone.length + added.length > 0;
}
