import { type ReactNode, useState } from 'react';
import { Alert } from '@/ui/alert';
import { Button } from '@/ui/button';
import { Loading } from '@/ui/spinner';
import type { Entry } from '../entry';
import { reasonFor } from './failure';
import styles from './feed.module.css';
import { LoadMore } from './load-more';
import { isUnsent, type LiveList } from './use-live-list';

interface EntryListProps<Item> {
  list: LiveList<Item>;
  noun: 'posts' | 'comments';
  empty: string;
  sendDelete(id: string): Promise<unknown>;
  children(item: Item, onDelete: () => void): ReactNode;
}

/** A live list in each of its states. It keeps why a deletion failed, since the entry is off the page meanwhile. */
export function EntryList<Item extends Entry>(props: EntryListProps<Item>): ReactNode {
  const { list, noun, empty, sendDelete, children } = props;
  const [refusals, setRefusals] = useState<Record<string, string | undefined>>({});

  function remove(id: string): void {
    list
      .remove(id, () => sendDelete(id))
      .catch((error: unknown) => setRefusals((others) => ({ ...others, [id]: reasonFor(error) })));
  }

  if (!list.items) {
    return (
      <div className={styles.state}>
        {list.error ? (
          <>
            <Alert>{`The ${noun} could not be loaded. ${reasonFor(list.error)}`}</Alert>
            <Button onClick={list.refresh}>Try again</Button>
          </>
        ) : (
          <Loading>{`Loading ${noun}…`}</Loading>
        )}
      </div>
    );
  }

  return (
    <>
      {Boolean(list.error) && <Alert>{`New ${noun} are not arriving. ${reasonFor(list.error)}`}</Alert>}
      {list.items.length === 0 && !list.hasMore && <p className={styles.state}>{empty}</p>}
      {list.items.length > 0 && (
        <ul aria-label={noun} className={styles.list} data-of={noun}>
          {list.items.map((item) => (
            <li key={item.id} aria-busy={isUnsent(item)}>
              {children(item, () => remove(item.id))}
              {refusals[item.id] && <Alert>{`Not deleted. ${refusals[item.id]}`}</Alert>}
            </li>
          ))}
        </ul>
      )}
      {list.hasMore && <LoadMore label={`Show older ${noun}`} onScroll={noun === 'posts'} load={list.loadMore} />}
    </>
  );
}
