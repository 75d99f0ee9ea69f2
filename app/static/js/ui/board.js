import { words } from "../core/format.js";
import { useBoard, useNow } from "../core/hooks.js";
import { html } from "../core/html.js";
import { statusesAt } from "../rules/status.js";
import { HospitalStatus } from "./status.js";
import { Table } from "./table.js";

/** "Trauma I · Stroke · STEMI" @param {{capabilities: string[], trauma_level?: string | number, outside?: boolean}} hospital */
export function services({ capabilities, trauma_level, outside }) {
  const name = (capability) => (capability === "trauma" && trauma_level ? `Trauma ${trauma_level}` : words(capability));
  return [outside && "Out of county", ...capabilities.filter((c) => c !== "ob_direct").map(name)].filter(Boolean).join(" · ");
}

/** The county's hospitals, then those outside it, in an order that no status changes. @param {object[]} hospitals @returns {object[]} */
export const inOrder = (hospitals) => [...hospitals].sort((a, b) => a.outside - b.outside || a.short_name.localeCompare(b.short_name));

function Comments({ hospital }) {
  return statusesAt(useBoard(), hospital, useNow()).map(({ comment }) => comment && html`<small>${comment}</small>`);
}

/** Every hospital and its status. `columns` are added to the table's, each cell given the hospital;
 * `load` set to false leaves out the ambulance counts.
 * @param {{columns?: import("./table.js").Column[], filter?: (hospital: any) => boolean, load?: boolean}} props */
export function HospitalBoard({ columns = [], filter = () => true, load = true }) {
  const board = useBoard();
  const rows = inOrder(board.hospitals).filter(filter);
  const figure = (label, key, unit = "") => ({
    label,
    numeric: true,
    cell: ({ id }) => (board.load?.[id]?.[key] == null ? "–" : `${Math.round(board.load[id][key])}${unit}`),
  });
  return html`<${Table} label="Hospitals" rows=${rows} empty="No hospitals yet" columns=${[
    { label: "Hospital", cell: (hospital) => html`${hospital.short_name}<small>${services(hospital)}</small>` },
    { label: "Status", cell: ({ id }) => html`<${HospitalStatus} hospital=${id} times /><${Comments} hospital=${id} />` },
    ...(load ? [figure("Inbound", "inbound"), figure("Waiting", "waiting"), figure("Offload", "offload_minutes", " min")] : []),
    ...columns,
  ]} />`;
}
