import { field, type Retry } from '../web/field.ts';
import { type Html, html } from '../web/html.ts';

const CODE_INPUT = html`inputmode="numeric" autocomplete="one-time-code"`;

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

/** Browsers refuse `autofocus` in a cross-site frame, so the frame's script moves the focus. */
export function codeOverlay({ kind, to, ...retry }: Retry & { kind: 'email' | 'sms'; to: string }): Html {
  return overlay({
    place: kind === 'sms' ? 'phone' : 'email',
    fields: html`
      <p>We sent a code to <strong>${to}</strong>.</p>
      ${field({ name: 'code', label: 'Code', attributes: CODE_INPUT, ...retry })}`,
    submit: html`<button value="verify-${kind}-otp">Continue</button>`,
  });
}

export function securityCodeForm(retry: Retry = {}): Html {
  return html`
    <p>It is shown in the tab where you asked for this link.</p>
    <form class="card" method="post">
      ${field({ name: 'code', label: 'Security code', attributes: html`${CODE_INPUT} autofocus`, ...retry })}
      <div class="actions"><button>Continue</button></div>
    </form>`;
}
