// What does not change: the county, its main roads, rivers and towns. Colors are in css/geo.css.
import * as L from "../../vendor/leaflet.js";

/** Leaflet takes a string for HTML, so text always goes in as a node. @param {string} text @param {string} className */
const textNode = (text, className = "") => Object.assign(document.createElement("span"), { textContent: text, className });

/** @param {object} geography @param {?object} roads */
export function baseLayer(geography, roads) {
  const layers = [
    ...geography.others.map(({ boundary }) => L.polygon(boundary, { className: "map-neighbor", interactive: false })),
    L.polygon(geography.boundary, { className: "map-county", interactive: false, attribution: "US Census, GeoNames" }),
    ...["river", "secondary", "primary", "freeway"]
      .filter((kind) => roads?.[kind].length)
      .map((kind) => L.polyline(roads[kind], { className: `map-${kind}`, interactive: false, attribution: "© OpenStreetMap contributors" })),
  ];
  const towns = geography.towns.map(({ name, lat, lon }) => {
    const icon = L.divIcon({ className: "map-town", iconSize: [0, 0], html: textNode(name, "map-label") });
    return L.marker([lat, lon], { icon, interactive: false, keyboard: false, zIndexOffset: -1000 });
  });
  // Beneath the circles and routes, whichever was drawn first.
  return L.layerGroup([...layers, ...towns]).on("add", () => [...layers].reverse().forEach((layer) => layer.bringToBack()));
}

/** @param {{url: string, attribution: string}} tiles */
export function tileLayer({ url, attribution }) {
  const layer = L.tileLayer(url, { attribution: textNode(attribution).innerHTML });
  let box;
  // The drawn county gives way only once a tile has come, so a map with no signal is not left blank.
  layer.on("add", () => (box = layer.getPane().closest(".map-box")));
  layer.on("tileload", () => box.classList.add("tiled")).on("tileerror remove", () => box.classList.remove("tiled"));
  return layer;
}
