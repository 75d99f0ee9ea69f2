import { kept } from "./kept.js";

/** `{boundary, towns, zip_codes, others}`, or null until this device has had them once. */
export const useGeography = kept("geography", (board) => board.geography?.version);

/** `{freeway, primary, secondary, river}`, each a list of lines; null without a road table. */
export const useMainRoads = kept("roads/outline", (board) => board.roads?.version);
