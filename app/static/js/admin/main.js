import { api } from "../core/api.js";
import { html, render } from "../core/html.js";
import { mount } from "../ui/shell.js";

// The shell shows one county, and a new installation has none. Any failure here is the shell's to report.
const me = await api.get("/me").catch(() => null);
if (me?.counties.length === 0 && me.account.role === "admin") {
  const [{ Frame }, { NewCountyForm }] = await Promise.all([import("../sign-in/frame.js"), import("./new-county.js")]);
  render(html`<${Frame} title="Add your county" hint="More counties can be added later."><${NewCountyForm} /><//>`, document.getElementById("app"));
} else mount({ home: { label: "Set-up" } });
