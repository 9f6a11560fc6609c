import { fetcher, type Handler } from 'postern/route';

export interface Enrolment {
  secret: string;
  uri: string;
}

interface Status {
  enabled: boolean;
  recoveryCodesLeft: number;
}

interface Codes {
  recoveryCodes: string[];
}

export const getStatus = fetcher<Handler<object, Status>>('GET', '/api/auth/totp');
export const beginEnrolment = fetcher<Handler<object, Enrolment>>('POST', '/api/auth/totp');
export const confirmEnrolment = fetcher<Handler<{ body: { code: string } }, Codes>>('POST', '/api/auth/totp/confirm');
export const replaceCodes = fetcher<Handler<object, Codes>>('POST', '/api/auth/totp/recovery-codes');
export const turnOff = fetcher<Handler<object, undefined>>('DELETE', '/api/auth/totp');
