import { useUser } from 'postern/react';
import { type ReactNode, useRef, useState } from 'react';
import { Button } from '@/ui/button';
import { useDraft } from '@/ui/use-draft';
import type { Post } from '../entry';
import { Byline } from './byline';
import { Comments, useComments } from './comments';
import { DeleteButton } from './delete-button';
import styles from './entry.module.css';
import { EntryForm } from './entry-form';
import { reasonFor } from './failure';
import { isUnsent } from './use-live-list';

interface PostCardProps {
  post: Post;
  onEdit(content: string): Promise<void>;
  onDelete(): void;
}

function describeCount(count: number): string {
  return count === 1 ? '1 comment' : `${count} comments`;
}

export function PostCard({ post, onEdit, onDelete }: PostCardProps): ReactNode {
  const isAuthor = useUser().user?.id === post.author.id;
  const [draft, setDraft] = useDraft(`edit:${post.id}`);
  const [stage, setStage] = useState<'reading' | 'editing' | 'saving'>('reading');
  const [failure, setFailure] = useState<string | null>(null);
  const editButton = useRef<HTMLButtonElement>(null);

  const [open, setOpen] = useState(false);
  const comments = useComments(post.id, open);
  const commentCount = comments.items && !comments.hasMore ? comments.items.length : post.commentCount;

  function startEditing(): void {
    if (stage !== 'reading') return;
    setDraft(draft || post.content);
    setStage('editing');
  }

  function stopEditing(): void {
    setDraft('');
    setFailure(null);
    setStage('reading');
  }

  function cancel(): void {
    editButton.current?.focus();
    stopEditing();
  }

  function save(): void {
    editButton.current?.focus();
    setStage('saving');
    onEdit(draft).then(stopEditing, (error: unknown) => {
      setFailure(`Not saved. ${reasonFor(error)}`);
      setStage('editing');
    });
  }

  return (
    <article className={styles.post}>
      <Byline entry={post} edited={post.editedAt !== null} />
      {stage === 'editing' && isAuthor ? (
        <EntryForm
          label="Edit your post"
          submitLabel="Save"
          autoFocus
          text={draft}
          error={failure}
          onChange={setDraft}
          onSubmit={save}
          onCancel={cancel}
        />
      ) : (
        <p dir="auto" className={styles.content}>
          {post.content}
        </p>
      )}
      <div className={styles.actions} inert={isUnsent(post)}>
        <Button aria-expanded={open} onClick={() => setOpen(!open)}>
          {describeCount(commentCount)}
        </Button>
        {isAuthor && (
          <Button ref={editButton} onClick={startEditing}>
            {stage === 'saving' ? 'Saving…' : 'Edit'}
          </Button>
        )}
        <DeleteButton
          entry={post}
          question="Delete this post?"
          consequence="Its comments go with it. This cannot be undone."
          onDelete={onDelete}
        />
      </div>
      {open && <Comments postId={post.id} list={comments} />}
    </article>
  );
}
