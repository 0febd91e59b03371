import { highestPasswordNumber, levelOfPassword, opens } from './locks.ts';
import type { Password, Security } from './security.ts';

// No text here quotes a password.

function nameOf({ name, number }: Password): string {
  return name || `password ${number}`;
}

/** Why entering it would not give its level, if it would not. */
export function passwordWarning({ passwords, rules, bitwise }: Security, password: Password): string | undefined {
  if (password.level === 0) return `It gives nothing: passwords are numbered 1 to ${highestPasswordNumber(bitwise)}.`;
  if (password.text === '') return 'It has no password yet, so nobody can log in with it.';
  if (password.text === rules?.master) return 'It equals the master password, so it opens everything.';
  const equal = passwords.filter((other) => other.level > 0 && other.text === password.text);
  const winner = equal.at(-1);
  if (!winner || equal.length === 1) return undefined;
  return winner === password
    ? `The same password as ${equal.slice(0, -1).map(nameOf).join(', ')}, whose users get this level too.`
    : `The same password as ${nameOf(winner)}, and that one counts.`;
}

/** What would change for operators in the other mode. The numbers in `PWL=` stay, but mean something else. */
export function modeSwitchEffects({ passwords, neededLevels, userLevels, bitwise }: Security): string[] {
  const openers = (needed: number, mode: boolean): string =>
    passwords
      .filter(({ number }) => opens(levelOfPassword(number, mode), needed, mode))
      .map(nameOf)
      .concat(userLevels.filter((level) => opens(level, needed, mode)).map((level) => `users with PWL${level}`))
      .join(', ') || 'no password';
  return [
    ...neededLevels.flatMap((needed) => {
      const [before, after] = [openers(needed, bitwise), openers(needed, !bitwise)];
      return before === after ? [] : `PWL=${needed}: now ${before}; then ${after}`;
    }),
    ...passwords
      .filter(({ number, level }) => level > 0 && levelOfPassword(number, !bitwise) === 0)
      .map((password) => `${nameOf(password)} stops working: its number has no bit`),
  ];
}
