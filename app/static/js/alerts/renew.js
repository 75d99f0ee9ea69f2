import { usePush } from "./push.js";

/** Shows nothing. It keeps notifications coming to this browser after a new sign-in. */
export default function Renew() {
  usePush();
  return null;
}
