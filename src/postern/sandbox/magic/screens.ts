import { type Html, html } from '../web/html.ts';

/** A labelled field for a numeric code, with its error beside it. Browsers refuse `autofocus` in a cross-site frame. */
function codeField(label: string, error?: string): Html {
  return html`
    <label for="code">${label}</label>
    <input id="code" name="code" inputmode="numeric" autocomplete="one-time-code" required
      ${error && html`aria-invalid="true" aria-describedby="error"`}>
    ${error && html`<p id="error" class="error" role="alert">${error}</p>`}`;
}

/** Each button's value names the event that the frame sends when it is pressed. */
function overlay({ place = 'email', fields, submit }: { place?: string; fields: Html; submit?: Html }): Html {
  return html`
    <h1 id="title">Check your ${place}</h1>
    <form>
      ${fields}
      <div class="actions">
        ${submit}
        <button class="quiet" value="cancel" formnovalidate>Cancel</button>
        <a href="/inbox" target="_blank">Inbox</a>
      </div>
    </form>`;
}

export function linkOverlay(email: string, securityCode: string): Html {
  return overlay({
    fields: html`
      <p>We sent a link to <strong>${email}</strong>. Open it, and enter this code there.</p>
      <label for="security-code">Security code</label>
      <output id="security-code" class="code">${securityCode}</output>`,
  });
}

export function codeOverlay({ kind, to, error }: { kind: 'email' | 'sms'; to: string; error?: string }): Html {
  return overlay({
    place: kind === 'sms' ? 'phone' : 'email',
    fields: html`<p>We sent a code to <strong>${to}</strong>.</p>${codeField('Code', error)}`,
    submit: html`<button value="verify-${kind}-otp">Continue</button>`,
  });
}

export function securityCodeForm(token: string, error?: string): Html {
  return html`
    <p>It is shown in the tab where you asked for this link.</p>
    <form class="card" method="post" action="/magic/link?token=${token}">
      ${codeField('Security code', error)}
      <div class="actions"><button>Continue</button></div>
    </form>`;
}

export function providerForm({ attempt, email, error }: { attempt: string; email?: string; error?: string }): Html {
  return html`
    <p>The sandbox stands in for this provider, and vouches for any address.</p>
    <form class="card" method="post" action="/magic/oauth?attempt=${attempt}">
      <label for="email">Email</label>
      <input id="email" name="email" type="email" autocomplete="email" value="${email}" required autofocus>
      ${error && html`<p class="error" role="alert">${error}</p>`}
      <div class="actions">
        <button name="decision" value="allow">Continue</button>
        <button name="decision" value="deny" class="quiet" formnovalidate>Deny</button>
      </div>
    </form>`;
}

/** The body of a page that can only send someone back. */
export function deadEnd(explanation: string, appUrl: string): Html {
  return html`<p>${explanation}</p><div class="actions"><a class="button" href="${appUrl}">Back to the app</a></div>`;
}
