import { mount } from "../ui/shell.js";

mount();
