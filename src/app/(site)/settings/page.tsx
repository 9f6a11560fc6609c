import type { Metadata } from 'next';
import { requireUser } from 'postern/next';
import type { ReactNode } from 'react';
import { auth } from '@/auth';
import { AddressCard } from '@/features/settings/address-card';
import { DataCard } from '@/features/settings/data-card';
import { DevicesCard } from '@/features/settings/devices-card';
import { IdentitiesCard } from '@/features/settings/identities-card';
import { PasskeysCard } from '@/features/settings/passkeys/passkeys-card';
import { PasswordCard } from '@/features/settings/password-card';
import { TotpCard } from '@/features/settings/totp/totp-card';
import { type Query, withQuery } from '@/features/sign-in/with-query';
import { PageHeading } from '@/ui/headings';

export const metadata: Metadata = { title: 'Settings' };

export default async function SettingsPage({ searchParams }: { searchParams: Promise<Query> }): Promise<ReactNode> {
  const user = await requireUser(auth, { returnTo: withQuery('/settings', await searchParams) });
  return (
    <>
      <PageHeading title="Settings" lead="Your account, and how you sign in to it." />
      <AddressCard user={user} />
      <IdentitiesCard user={user} />
      <PasskeysCard user={user} />
      <PasswordCard user={user} />
      <TotpCard user={user} />
      <DevicesCard user={user} />
      <DataCard />
    </>
  );
}
