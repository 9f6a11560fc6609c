import { mutate, SWRConfig } from 'swr';
import { unstable_serialize as keyOfPages } from 'swr/infinite';
import { expect, test } from 'vitest';
import { forgetUserData, sessionKey } from './swr-cache.ts';

test("a change of user empties SWR's cache, paged lists too, and keeps only the current session", async () => {
  const { cache } = SWRConfig.defaultValue;
  const keys = ['/api/todos', keyOfPages(() => '/api/posts'), sessionKey(-1), sessionKey(0)];
  for (const key of keys) await mutate(key, 'private');

  forgetUserData(cache, mutate);

  expect(keys.map((key) => cache.get(key).data)).toEqual([undefined, undefined, undefined, 'private']);
});
