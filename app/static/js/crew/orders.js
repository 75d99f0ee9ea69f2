// Orders in force. Their titles take one line above the answer; what to do is beneath it.
import { useBoard, useNow } from "../core/hooks.js";
import { html } from "../core/html.js";
import { ordersAt } from "../rules/status.js";
import { Banner } from "../ui/surface.js";

export function OrderTitles() {
  const orders = ordersAt(useBoard(), useNow());
  return orders.length > 0 && html`<${Banner} tone="alert" icon="megaphone" class="banner alert order-titles" title=${orders.map(({ title }) => title).join(" · ")} />`;
}
