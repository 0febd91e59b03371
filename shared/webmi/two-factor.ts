import type { ClientVariables } from './data.ts';

const STATE = { awaited: 2, failed: 4, passed: 8 };
const BY_MAIL = 2;
const ERROR = { mailMissing: 2, mailInvalid: 4, appNotSetUp: 8 };

/** What a login whose password was right still needs. */
export type SecondStep = 'app-code' | 'mail-code' | 'set-up-app' | 'enter-email';

export function secondStepOf(variables: ClientVariables): SecondStep | undefined {
  const [state = 0, type = 0, error = 0] = ['state', 'type', 'error'].map((key) =>
    Number(variables[`twofactor-${key}`]),
  );
  const waits = state & (STATE.awaited | STATE.failed);
  if (state & STATE.passed || !(waits || type)) return undefined;
  if (error & ERROR.appNotSetUp) return 'set-up-app';
  if (error & (ERROR.mailMissing | ERROR.mailInvalid)) return 'enter-email';
  if (!waits) return undefined;
  return type === BY_MAIL ? 'mail-code' : 'app-code';
}

export function hasFailedCode(variables: ClientVariables): boolean {
  return Boolean(Number(variables['twofactor-state']) & STATE.failed);
}
