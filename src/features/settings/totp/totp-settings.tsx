'use client';

import { type ReactNode, useState } from 'react';
import { ActionButton } from '@/ui/action-button';
import { Badge } from '@/ui/badge';
import { ConfirmButton } from '@/ui/confirm-button';
import { Actions } from '@/ui/rows';
import { OtherSessionsOffer } from '../other-sessions-offer';
import { useChange } from '../use-change';
import * as api from './api';
import { CodesLeft } from './codes-left';
import { EnrolForm } from './enrol-form';
import { RecoveryCodes } from './recovery-codes';

type Stage =
  | { name: 'resting' | 'changed' }
  | { name: 'enrolling'; enrolment: api.Enrolment }
  | { name: 'codes'; codes: string[] };

export function TotpSettings({ startsOn }: { startsOn: boolean }): ReactNode {
  const change = useChange();
  const [isOn, setIsOn] = useState(startsOn);
  const [stage, setStage] = useState<Stage>({ name: 'resting' });
  const rest = (): void => setStage({ name: 'resting' });

  function showCodes(codes: string[]): void {
    setIsOn(true);
    setStage({ name: 'codes', codes });
  }

  async function begin(): Promise<void> {
    setStage({ name: 'enrolling', enrolment: await api.beginEnrolment() });
  }

  async function replaceCodes(): Promise<void> {
    showCodes((await api.replaceCodes()).recoveryCodes);
  }

  async function turnOff(): Promise<void> {
    await api.turnOff();
    setIsOn(false);
    setStage({ name: 'changed' });
  }

  if (stage.name === 'enrolling')
    return <EnrolForm enrolment={stage.enrolment} onConfirmed={showCodes} onCancel={rest} />;
  if (stage.name === 'codes')
    return <RecoveryCodes codes={stage.codes} onSaved={() => setStage({ name: 'changed' })} />;

  return (
    <>
      {isOn ? (
        <>
          <p>
            <Badge>On</Badge> <CodesLeft />
          </p>
          <Actions>
            <ConfirmButton
              action={() => change(replaceCodes)}
              label="New recovery codes"
              question="Make new recovery codes?"
              consequence="The ones that you have now stop working. You may be asked to sign in again first."
            />
            <ConfirmButton
              action={() => change(turnOff)}
              label="Turn off"
              question="Turn off the authenticator app?"
              consequence="Signing in will no longer ask for a code. You may be asked to sign in again first."
            />
          </Actions>
        </>
      ) : (
        <ActionButton action={() => change(begin)}>Set up an app</ActionButton>
      )}
      {stage.name === 'changed' && <OtherSessionsOffer news="Saved." autoFocus onDecline={rest} />}
    </>
  );
}
