import { useFeed } from "../core/hooks.js";
import { html } from "../core/html.js";
import { Button } from "../ui/button.js";
import { Card } from "../ui/surface.js";

export const useRoadStanding = () => useFeed("roads", ["roads", "facilities"]);

/** Why minutes are estimates, as a title and a sentence; null when all are by road. @param {object} standing */
export function trouble({ problem, build, hospitals }) {
  const missing = hospitals.filter((hospital) => hospital.estimated_because).map(({ name }) => name);
  const covered = Math.round(build?.coverage * 100);
  return {
    not_built: ["Minutes are straight-line estimates", "No road times have been built, so a hospital across a river can look closer than it is."],
    unreadable: ["Minutes are straight-line estimates", "The stored road times cannot be read by this version. Build them again."],
    hospitals_missing: ["Some minutes are estimates", `There are no road times to ${missing.join(", ")}. An estimate is usually shorter than the drive, so crews may be sent there too readily.`],
    partial_extract: ["Road times cover part of the county", `The extract reaches ${covered}% of the county’s towns and ZIP codes. From the rest, minutes are estimates.`],
  }[problem] ?? null;
}

export default function RoadEstimates() {
  const { data } = useRoadStanding();
  const words = data && trouble(data);
  return words && html`<${Card} title=${words[0]} icon="route" tone="warn">
    <p>${words[1]}</p>
    <div class="row"><${Button} href="#/roads">Set up road times<//></div>
  <//>`;
}
