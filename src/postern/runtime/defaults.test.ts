import { expect, test } from 'vitest';
import { testAuth } from '../../../test/app.ts';
import { withDefaultLabels } from '../react/sign-in/labels.ts';

test('a page or a limit given as undefined keeps its default', () => {
  const auth = testAuth(undefined, {
    pages: { afterSignIn: undefined },
    limits: { linkSeconds: undefined, mailsPerAddress: { max: 1, windowSeconds: 1 } },
  });

  expect(auth.safeReturnTo('https://elsewhere.example')).toBe('/dashboard');
  expect(auth['~core']().limits).toMatchObject({ linkSeconds: 600, mailsPerAddress: { max: 1 } });
});

test('a label given as undefined keeps its default', () => {
  expect(withDefaultLabels({ back: undefined }).back).toBe(withDefaultLabels().back);
});
