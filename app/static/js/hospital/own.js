import { useBoard, useSession } from "../core/hooks.js";

/** This tablet's hospital as the board has it; none for a clinic or nursing facility, which is no destination. */
export function useOwnHospital() {
  const { account } = useSession();
  return useBoard().hospitals.find(({ id }) => id === account.facility);
}
