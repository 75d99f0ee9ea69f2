import { useBoard } from "../core/hooks.js";
import { useMemo } from "../core/html.js";
import { useMainRoads } from "./geography.js";
import { kept } from "./kept.js";
import { readRoadTable } from "./road-table.js";

const useTable = kept("roads/table", (board) => board.roads?.version, (table) => ({ doors: table.positions, from: readRoadTable(table) }));

/** Minutes by road to each hospital, for the picker's `minutes`. A hospital that is left out gets the straight-line
 * estimate and must be labelled so: there is no table, the position is outside it, or the hospital is new or has moved.
 * @param {?{lat: number, lon: number}} position @returns {Object<string, number>} */
export function useRoadMinutes(position) {
  useMainRoads(); // fetched with the table, since the map may first be opened with no signal
  const [table, hospitals] = [useTable(), useBoard()?.hospitals];
  return useMemo(() => {
    if (!table || !position) return {};
    const minutes = table.from(position);
    const known = hospitals.filter(({ id, lat, lon }) => id in minutes && `${table.doors[id]}` === `${[lat, lon]}`);
    return Object.fromEntries(known.map(({ id }) => [id, minutes[id]]));
  }, [table, hospitals, position?.lat, position?.lon]);
}
