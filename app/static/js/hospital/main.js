import { mount } from "../ui/shell.js";
import { Home } from "./home.js";
import { Notices } from "./notices.js";

// Orders are worded for crews, so the tablet has its own short line of them.
mount({ Home, Notices, orders: false });
