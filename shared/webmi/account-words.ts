import type { Locale } from '../locale/locale.ts';
import type { Outcome } from './api.ts';
import type { ClientVariables, Fields } from './data.ts';
import { clauseOf, isFields } from './replies.ts';

/** What a password may have to contain: the bit in a refusal's mask, the key in `passwordpolicy`, and the words. */
const CONTENTS = [
  [4, 'requireLowerCase', 'a lower-case letter'],
  [8, 'requireUpperCase', 'an upper-case letter'],
  [16, 'requireDigit', 'a digit'],
  [32, 'requireSpecialChar', 'a special character'],
] as const;
const TOO_SHORT = 2;
const WRONG_OLD_PASSWORD = 1024;
const OTHER_FAULTS = [
  [64, 'It must differ from the old one.'],
  [128, 'It must not contain the user name.'],
  [256, "It must not contain the user's full name."],
  [512, 'This user is unknown, or must log in first.'],
  [WRONG_OLD_PASSWORD, 'The old password is wrong.'],
  [2048, 'It must not start or end with a space.'],
  [4096, 'That came too soon after a failure. Wait a moment.'],
  [8192, 'The account is locked.'],
] as const;

export function isPasswordExpired({ passwordvalidity = 1 }: ClientVariables): boolean {
  return passwordvalidity <= 0;
}

/** What the server has said about a failed login, as sentences. Empty when it has said nothing. */
export function loginDetailsInWords({ tries, locktime, logindelayed }: ClientVariables, t: Locale['t']): string {
  if (locktime === -1) return t('The account is locked. An administrator must unlock it.');
  // The unit of `locktime` is not known, so no time is named.
  if (locktime || tries === 0) return t('The account is locked for now. Try again later.');
  const left =
    tries !== undefined && tries > 0
      ? tries === 1
        ? t('1 try left.')
        : t('{{count}} tries left.', { count: tries })
      : '';
  return `${left} ${logindelayed ? t('Wait a moment before the next.') : ''}`.trim();
}

/** What `info` asks of a new password. Empty when it asks nothing. */
export function policyInWords(info: Fields, t: Locale['t']): string {
  const policy = policyIn(info);
  const bits = CONTENTS.reduce((mask, [bit, key]) => (policy[key] ? mask | bit : mask), 0);
  return policy.active === false ? '' : needsInWords(bits | (Number(policy.minLength) > 0 ? TOO_SHORT : 0), policy, t);
}

/** Why `changepassword` failed. A server says `Error <mask>`. */
export function passwordRefusalInWords({ error, errorstring }: Outcome, info: Fields, t: Locale['t']): string {
  const mask = maskIn(errorstring);
  if (mask === 0) return t('Not changed: {{reason}}.', { reason: clauseOf({ error, errorstring }) });
  const faults = [
    needsInWords(mask, policyIn(info), t),
    ...OTHER_FAULTS.map(([bit, words]) => (mask & bit ? t(words) : '')),
  ];
  return `${t('Not changed.')} ${faults.filter(Boolean).join(' ') || t("The server's policy forbids this password.")}`;
}

export function blamesOldPassword({ errorstring }: Outcome): boolean {
  return (maskIn(errorstring) & WRONG_OLD_PASSWORD) !== 0;
}

function maskIn(errorstring = ''): number {
  return Number(/^Error (\d+)$/.exec(errorstring)?.[1] ?? 0);
}

function policyIn({ passwordpolicy }: Fields): Fields {
  return isFields(passwordpolicy) ? passwordpolicy : {};
}

function needsInWords(mask: number, { minLength }: Fields, t: Locale['t']): string {
  const length =
    Number(minLength) > 0 ? t('at least {{count}} characters', { count: String(minLength) }) : t('more characters');
  const needs = [
    ...(mask & TOO_SHORT ? [length] : []),
    ...CONTENTS.flatMap(([bit, , words]) => (mask & bit ? t(words) : [])),
  ];
  const [first, last] = [needs.slice(0, -1).join(', '), needs.at(-1)];
  if (last === undefined) return '';
  return t('The new password needs {{needs}}.', { needs: first ? t('{{first}} and {{last}}', { first, last }) : last });
}
