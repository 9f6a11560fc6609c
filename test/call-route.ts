import * as testing from 'postern/testing';
import { APP_URL } from './app.ts';

/** The library's `callRoute`, with `person`'s cookies and the reply's body read. */
export async function callRoute(handler, method, { person, ...call } = {}) {
  const path = `${APP_URL}/api/test`;
  const response = await testing.callRoute(handler, { method, path, cookie: person?.cookie(), ...call });

  const isJson = response.headers.get('content-type')?.includes('json');
  const body = isJson ? await response.json() : Buffer.from(await response.arrayBuffer());
  return { status: response.status, headers: response.headers, body };
}
