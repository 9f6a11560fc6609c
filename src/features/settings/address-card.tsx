import type { User } from 'postern';
import type { ReactNode } from 'react';
import { auth } from '@/auth';
import { ButtonLink } from '@/ui/button';
import { Card } from '@/ui/card';
import { Actions } from '@/ui/rows';
import { changeUrl } from './change-url';

export function AddressCard({ user }: { user: User }): ReactNode {
  const { email, magic } = auth.getMethods();
  return (
    <Card title="Email address" description={user.email ?? 'Your account has no address yet.'}>
      {(email || magic) && (
        <Actions>
          <ButtonLink href={changeUrl('change-email', 'email')}>
            {user.email ? 'Change address' : 'Add an address'}
          </ButtonLink>
        </Actions>
      )}
    </Card>
  );
}
