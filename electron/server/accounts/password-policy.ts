/** The bits of the `Error <mask>` that a failed `changepassword` gives. */
export const PASSWORD_FAULTS = {
  policy: 1,
  length: 2,
  lowerCase: 4,
  upperCase: 8,
  digit: 16,
  special: 32,
  notNew: 64,
  containsName: 128,
  badUser: 512,
  badOldPassword: 1024,
  outerSpaces: 2048,
  delayed: 4096,
  locked: 8192,
} as const;

/** Under the names that `info` gives it. */
export interface PasswordPolicy {
  readonly active: true;
  readonly minLength: number;
  /** 0: a password does not expire. */
  readonly maxAgeDays: 0;
  readonly requireLowerCase: boolean;
  readonly requireUpperCase: boolean;
  readonly requireDigit: boolean;
  readonly requireSpecialChar: boolean;
  readonly requireNameExclusion: boolean;
}

export function passwordPolicy(strict: boolean): PasswordPolicy {
  return {
    active: true,
    minLength: strict ? 8 : 4,
    maxAgeDays: 0,
    requireLowerCase: strict,
    requireUpperCase: strict,
    requireDigit: strict,
    requireSpecialChar: strict,
    requireNameExclusion: strict,
  };
}

/** The mask of all that is wrong with a new password, or 0. */
export function faultsOf(password: string, old: { name: string; password: string }, policy: PasswordPolicy): number {
  const broken: [boolean, number][] = [
    [[...password].length < policy.minLength, PASSWORD_FAULTS.length],
    [policy.requireLowerCase && !/\p{Ll}/u.test(password), PASSWORD_FAULTS.lowerCase],
    [policy.requireUpperCase && !/\p{Lu}/u.test(password), PASSWORD_FAULTS.upperCase],
    [policy.requireDigit && !/\d/.test(password), PASSWORD_FAULTS.digit],
    [policy.requireSpecialChar && !/[^\p{L}\d\s]/u.test(password), PASSWORD_FAULTS.special],
    [password === old.password, PASSWORD_FAULTS.notNew],
    [
      policy.requireNameExclusion && password.toLowerCase().includes(old.name.toLowerCase()),
      PASSWORD_FAULTS.containsName,
    ],
    [password !== password.trim(), PASSWORD_FAULTS.outerSpaces],
  ];
  return broken.reduce((mask, [isBroken, bit]) => (isBroken ? mask | bit | PASSWORD_FAULTS.policy : mask), 0);
}
