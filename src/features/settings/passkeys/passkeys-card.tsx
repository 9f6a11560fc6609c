import type { User } from 'postern';
import type { ReactNode } from 'react';
import { auth } from '@/auth';
import { Card } from '@/ui/card';
import { PasskeyList } from './passkey-list';

export async function PasskeysCard({ user }: { user: User }): Promise<ReactNode> {
  if (!auth.getMethods().passkey) return null;

  const identities = await auth.identities.list(user.id);
  const passkeys = identities.filter(({ method }) => method === 'passkey');
  return (
    <Card title="Passkeys" description="Sign in with your fingerprint, face or PIN, and nothing to type.">
      <PasskeyList passkeys={passkeys} removable={identities.length > 1} />
    </Card>
  );
}
