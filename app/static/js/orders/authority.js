import { words } from "../core/format.js";
import { usePolicy, useSession } from "../core/hooks.js";

/** Why this account may not take an action that the policy reserves, or null if it may.
 * @returns {(action: string) => string | null} */
export function useRefusal() {
  const [{ authority }, { account }] = [usePolicy(), useSession()];
  return (action) => {
    const who = authority[action]?.who ?? [];
    if (who.includes(account.role) || who.includes(account.title)) return null;
    const posts = who.map((post) => words(post).replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase()));
    return who.length ? `Only for ${posts.join(" or ")}` : "This county's policy gives no one this action";
  };
}
