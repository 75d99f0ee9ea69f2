import { mount } from "../ui/shell.js";
import { Home } from "./home.js";
import { Notices } from "./notices.js";

mount({ Home, Notices });
