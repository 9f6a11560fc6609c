import type { IncomingMessage } from 'node:http';
import { parseJson } from '../parse-json.ts';
import type { Call } from './routes.ts';

const MAX_BODY_BYTES = 64 * 1024;

async function readText(request: AsyncIterable<Buffer>): Promise<string | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request) {
    size += chunk.length;
    if (size <= MAX_BODY_BYTES) chunks.push(chunk);
  }
  return size <= MAX_BODY_BYTES ? Buffer.concat(chunks).toString() : undefined;
}

/** Reads a request's JSON or form. Gives null if it is too large. */
export async function readBody(request: IncomingMessage): Promise<Pick<Call, 'body' | 'isForm'> | null> {
  const text = await readText(request);
  if (text === undefined) return null;

  // JSON is tried whatever the declared type: the admin SDK labels it as text, and `curl -d` as a form.
  const json = parseJson(text);
  if (json === undefined && request.headers['content-type']?.startsWith('application/x-www-form-urlencoded')) {
    return { body: Object.fromEntries(new URLSearchParams(text)), isForm: true };
  }
  return { body: json, isForm: false };
}
