// The messages and orders that a unit or a hospital has been sent.
import { api } from "../core/api.js";
import { ms } from "../core/clock.js";
import { useFeed, useNow, useSession } from "../core/hooks.js";

export function useNotices() {
  const [{ account }, now] = [useSession(), useNow(5000)];
  const { data, reload } = useFeed("notices", ["messages", `notices:${account.facility ?? account.unit ?? account.name}`]);
  return {
    loaded: Boolean(data),
    messages: data?.messages.filter(({ ends_at }) => ms(ends_at) > now) ?? [],
    isRead: (order) => data.orders.some(({ id, acknowledged }) => id === order.id && acknowledged),
    acknowledge: (path) => api.post(`${path}/acknowledge`).then(reload),
  };
}
