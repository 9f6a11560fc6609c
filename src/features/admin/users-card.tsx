import type { User } from 'postern';
import { isHttpError } from 'postern/route';
import type { ReactNode } from 'react';
import { auth } from '@/auth';
import { type Query, withQuery } from '@/features/sign-in/with-query';
import { Button, ButtonLink } from '@/ui/button';
import { Card } from '@/ui/card';
import { EmptyState } from '@/ui/empty-state';
import { Actions, Rows } from '@/ui/rows';
import styles from './admin.module.css';
import { UserRow } from './user-row';

function firstValue(value: Query[string]): string | undefined {
  return [value].flat()[0] || undefined;
}

async function findUsers(query?: string, cursor?: string): ReturnType<typeof auth.users.search> {
  try {
    return await auth.users.search({ query, cursor });
  } catch (error) {
    // A cursor that was mangled in the address bar is an empty page, not an outage.
    if (isHttpError(error) && error.status < 500) return { users: [], nextCursor: null };
    throw error;
  }
}

function SearchForm({ text }: { text: string | undefined }): ReactNode {
  return (
    <search>
      <form className={styles.search}>
        <input
          key={text}
          type="search"
          name="q"
          defaultValue={text}
          aria-label="Search by address or name"
          placeholder="Address or name"
          autoComplete="off"
          className={styles.field}
        />
        <Button type="submit">Search</Button>
      </form>
    </search>
  );
}

export async function UsersCard({ admin, query }: { admin: User; query: Query }): Promise<ReactNode> {
  const q = firstValue(query.q);
  const cursor = firstValue(query.cursor);
  const { users, nextCursor } = await findUsers(q, cursor);

  return (
    <Card title="Users" description="A change takes effect on every device within a second.">
      <SearchForm text={q} />
      {users.length > 0 ? (
        <Rows label="Users">
          {users.map((user) => (
            <UserRow key={user.id} user={user} isYou={user.id === admin.id} />
          ))}
        </Rows>
      ) : (
        <EmptyState>{q && !cursor ? `No user matches “${q}”.` : 'There are no users on this page.'}</EmptyState>
      )}
      {(cursor || nextCursor) && (
        <Actions>
          {cursor && <ButtonLink href={withQuery('/admin', { q })}>First page</ButtonLink>}
          {nextCursor && <ButtonLink href={withQuery('/admin', { q, cursor: nextCursor })}>Next page</ButtonLink>}
        </Actions>
      )}
    </Card>
  );
}
