import type { User } from 'postern';
import type { ReactNode } from 'react';
import { auth } from '@/auth';
import { ActionButton } from '@/ui/action-button';
import { ButtonLink } from '@/ui/button';
import { Card } from '@/ui/card';
import { Actions, Row, Rows } from '@/ui/rows';
import { removeIdentity } from './actions';
import { changeUrl } from './change-url';
import { methodName } from './method-name';

export async function IdentitiesCard({ user }: { user: User }): Promise<ReactNode> {
  const identities = await auth.identities.list(user.id);
  const passkeys = identities.filter(({ method }) => method === 'passkey');
  const others = identities.filter(({ method }) => method !== 'passkey');
  const lacksEmail = auth.getMethods().email && !identities.some(({ method }) => method === 'email');

  return (
    <Card title="Ways to sign in" description="Each of these opens your account. The last one cannot be removed.">
      <Rows label="Ways to sign in">
        {others.map(({ id, method, label }) => (
          <Row key={id} title={methodName(method)} detail={label}>
            {identities.length > 1 && <ActionButton action={removeIdentity.bind(null, id)}>Remove</ActionButton>}
          </Row>
        ))}
        {passkeys.length > 0 && <Row title="Passkeys" detail={passkeys.map(({ label }) => label).join(', ')} />}
      </Rows>
      <Actions>
        <ButtonLink href={changeUrl('link')}>Add a way to sign in</ButtonLink>
        {lacksEmail && <ButtonLink href={changeUrl('link', 'email')}>Add email link or code</ButtonLink>}
        {auth.getMethods().wallet && <ButtonLink href={changeUrl('link', 'wallet')}>Add a wallet</ButtonLink>}
      </Actions>
    </Card>
  );
}
