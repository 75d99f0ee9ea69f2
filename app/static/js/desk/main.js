import { loadStyles } from "../core/html.js";
import { mount } from "../ui/shell.js";
import { Home } from "./home.js";
import { Notices } from "./notices.js";

await loadStyles("css/routing.css");
// Orders are one line of chips here, to leave the height to the queue.
mount({ Home, Notices, orders: false, home: { label: "Routing", icon: "route" } });
