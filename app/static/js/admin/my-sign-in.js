import { api } from "../core/api.js";
import { useFeed } from "../core/hooks.js";
import { html, loadStyles, useState } from "../core/html.js";
import { NewPasswordFields, SecondFactorForm, withoutRepeat } from "../sign-in/fields.js";
import { TextField } from "../ui/fields.js";
import { Form } from "../ui/form.js";
import { Feed } from "../ui/states.js";
import { Card } from "../ui/surface.js";

loadStyles("css/sign-in.css");

const Current = () => html`<${TextField} name="current_password" label="Current password" type="password" autocomplete="current-password" required />`;

function TwoFactor({ on, required, reload }) {
  const [challenge, setChallenge] = useState(null);
  const finish = () => reload().then(() => setChallenge(null));
  if (on && required) return html`<p>On, as it must be for an admin. To move it to a new phone, have another admin reset it, or run <code>rightdoor admin</code> on the server.</p>`;
  if (challenge) return html`<${SecondFactorForm} challenge=${challenge} onDone=${finish} onCancel=${finish} />`;
  return html`<${Form} submit=${on ? "Turn off" : "Turn on"} onSubmit=${(body) => api.post(on ? "/me/two-factor/off" : "/me/two-factor", body)} onDone=${on ? reload : setChallenge}>
    <p>${on ? "On: signing in asks for a code from your phone." : "Off. With it on, a stolen password is not enough to sign in."}</p>
    <${Current} />
  <//>`;
}

export default function MySignIn() {
  const feed = useFeed("/me/sign-in");
  return html`<${Feed} feed=${feed}>${({ email, has_password, two_factor, two_factor_required }) => has_password
    ? html`<div class="cards">
      <${Card} title="Password" icon="key" hint="You sign in as ${email}. A change signs you out everywhere else.">
        <${Form} submit="Change password" done="Password changed" onSubmit=${(body) => api.put("/me/password", withoutRepeat(body))}>
          <${Current} /><${NewPasswordFields} />
        <//>
      <//>
      <${Card} title="Two-factor sign-in" icon="shield"><${TwoFactor} on=${two_factor} required=${two_factor_required} reload=${feed.reload} /><//>
    </div>`
    : html`<${Card} title="Single sign-on" icon="shield">You sign in as ${email} through your organization, and have no password here.<//>`}<//>`;
}
