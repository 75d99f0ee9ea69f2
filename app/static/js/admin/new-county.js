import { api } from "../core/api.js";
import { plural } from "../core/format.js";
import { useFeed } from "../core/hooks.js";
import { html } from "../core/html.js";
import { query } from "../core/session.js";
import { SelectField, SwitchField, TextField } from "../ui/fields.js";
import { Form } from "../ui/form.js";
import { Feed } from "../ui/states.js";

const ELSEWHERE = "elsewhere";

function send({ county, other, ...rest }) {
  return api.post("/counties", { ...rest, county: county === ELSEWHERE ? other : county });
}

function open({ id }) {
  location.assign(`/admin?${new URLSearchParams({ ...Object.fromEntries(query), county: id })}`);
}

/** @param {{onCancel?: () => void}} props */
export function NewCountyForm({ onCancel }) {
  return html`<${Feed} feed=${useFeed("/new-county-choices")}>${({ counties, policies }) => html`
    <${Form} submit="Add the county" onSubmit=${send} onDone=${open} onCancel=${onCancel}>${(values, set) => {
      const bundled = counties.find(({ id }) => id === values.county)?.hospitals;
      const policy = policies.find(({ id }) => id === values.policy);
      const suggest = (county) => {
        set("policy", policies.some(({ id }) => id === county) ? county : "common");
        set("bundled_hospitals", true);
      };
      return html`
        <${SelectField} name="county" label="County" required onChange=${suggest}
          options=${[...counties.map(({ id, name }) => [id, name]), [ELSEWHERE, "A county outside California"]]} />
        ${values.county === ELSEWHERE && html`<div class="grid">
          <${TextField} name="other" label="County's name" required />
          <${TextField} name="state" label="State" hint="Two letters" maxlength="2" required />
        </div>
        <p class="muted small">Outside California there is no boundary or list of towns, and the county's own policy file must give its time zone.</p>`}
        <${SelectField} name="policy" label="Policy to start from" required options=${policies.map(({ id, name }) => [id, name])}
          hint=${policy && `${policy.title} (${policy.edition}). You can load your own edition afterwards.`} />
        ${bundled > 0 && html`<${SwitchField} name="bundled_hospitals" label="Start with the ${plural(bundled, "bundled hospital")}"
          hint="From public lists. You confirm each one next." />`}`;
    }}<//>`}<//>`;
}
