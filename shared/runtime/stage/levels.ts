import type { Clock } from '../../base/clock.ts';
import type { Message } from '../../base/message.ts';
import * as refusals from '../../base/refusals.ts';
import type { SceneNode } from '../../compile/scene.ts';
import { MAX_LEVEL } from '../../objects/kit/actions.ts';
import type { PasswordRules } from '../../objects/kit/object-type.ts';
import { type Lock, levelOfPassword, lockOf } from '../../security/locks.ts';
import { authentOf, guardOf, rulesOf } from '../../security/security.ts';
import { passwordNumberOf } from '../../values/operand.ts';
import { isPasswordHash, type PasswordHasher } from '../../values/password-hash.ts';
import { valueText } from '../../values/value.ts';
import { LiveObject } from './live-object.ts';
import type { OpenPage } from './page-stack.ts';
import type { Stage } from './stage.ts';

/** Timers count in 32 bits. */
const LONGEST_WAIT = 2 ** 31 - 1;

export interface LevelEffects {
  onChange(): void;
  openPage(name: string): void;
  report(message: Message): void;
  readonly hashPassword?: PasswordHasher | undefined;
}

/** The password level: who has it, what it opens, and when it ends. It is an operating aid, not the server's rights. */
export class Levels {
  readonly #stage: Stage;
  readonly #clock: Clock;
  readonly #effects: LevelEffects;
  #level = 0;
  #guard: LiveObject | undefined;
  #rules: PasswordRules | undefined;
  /** Runs the project's #Password while no open page holds one, so that its rules never lapse. */
  #standIn: LiveObject | undefined;
  #handledRevision: number | undefined;
  /** Of the project's #Authent. */
  #loginRules: PasswordRules | undefined;
  #stopLogins: (() => void) | undefined;
  /** Under an #Authent, a user is logged in, or will be again when the link is back. */
  #isOccupied = false;
  #lastAttempt: Promise<unknown> = Promise.resolve();
  /** How many attempts are still being hashed. */
  #waiting = 0;
  /** How often `set` was called. */
  #settings = 0;
  #lastInput = 0;
  #minutes = 0;
  #cancelCheck: (() => void) | undefined;
  #cancelTimeout: (() => void) | undefined;

  constructor(stage: Stage, clock: Clock, effects: LevelEffects) {
    this.#stage = stage;
    this.#clock = clock;
    this.#effects = effects;
  }

  get level(): number {
    return this.#level;
  }

  /** How an object that needs this level is locked, if it is. */
  lockOf(needed: number | undefined): Lock | undefined {
    return lockOf(needed, this.#level, this.#rules);
  }

  set(level: number): void {
    this.#settings++;
    if (level === 0) this.#end();
    else this.#change(level);
  }

  /** A user who stayed logged in would get the level back with the next connection. */
  #end(): void {
    const wasOccupied = this.#isOccupied;
    this.#isOccupied = false;
    this.#change(0);
    if (wasOccupied) this.#stage.data.logout();
  }

  #followLogins(authent: SceneNode | undefined): void {
    const { data } = this.#stage;
    const rules = rulesOf(authent);
    if (rules || this.#loginRules) data.keepsUser = rules?.keepLevel ?? false;
    this.#loginRules = rules;
    if (!rules) {
      if (!this.#stopLogins) return;
      this.#stopLogins();
      this.#stopLogins = undefined;
      this.#isOccupied = false;
      this.#change(0);
      return;
    }
    this.#stopLogins ??= authent?.type.followLogins?.({
      ...this.#effects,
      data,
      rules: () => this.#loginRules ?? rules,
      noteInput: () => this.noteInput(),
      setUser: (level, isOccupied) => {
        if (!this.#isOccupied) this.#lastInput = this.#clock.monotonic();
        this.#isOccupied = isOccupied;
        this.#change(level);
        this.#armTimeout();
      },
    });
  }

  #change(level: number): void {
    if (level === this.#level) return;
    if (this.#level === 0 && !this.#isOccupied) this.#lastInput = this.#clock.monotonic();
    this.#level = level;
    this.#armTimeout();
    this.#effects.onChange();
  }

  /** On the clock's monotonic time. */
  get lastInput(): number {
    return this.#lastInput;
  }

  /** The operator has touched the screen or a key. */
  noteInput(): void {
    this.#lastInput = this.#clock.monotonic();
    this.#armTimeout();
  }

  /** Takes its rules from the topmost #Password of these pages, else from the project's first. */
  follow(pages: readonly OpenPage[]): void {
    const onPages = pages.flatMap(({ root }) => root.all()).findLast(({ node }) => node.type.passwordRules);
    const wanted = onPages || pages.length === 0 ? undefined : guardOf(this.#stage.compiled);
    if (this.#standIn?.node !== wanted) {
      this.#standIn?.close();
      this.#standIn = wanted && new LiveObject(wanted, undefined, this.#stage);
    }
    const guard = onPages ?? this.#standIn;
    this.#followLogins(pages.length > 0 ? authentOf(this.#stage.compiled) : undefined);
    if (guard === this.#guard) return;
    this.#guard = guard;
    this.#rules = rulesOf(guard?.node);
    this.#handledRevision = undefined;
    this.#effects.onChange();
    if (guard) this.touch(guard);
    else this.#stop();
  }

  /** Looked at a moment later, so that the actions after an entry, such as Close, come first. */
  touch(object: LiveObject): void {
    if (object !== this.#guard) return;
    this.#cancelCheck ??= this.#clock.after(0, () => {
      this.#cancelCheck = undefined;
      this.#takePassword();
      this.#armTimeout();
    });
  }

  #stop(): void {
    this.#cancelCheck?.();
    this.#cancelCheck = undefined;
    this.#minutes = 0;
    this.#armTimeout();
  }

  #takePassword(): void {
    const { store } = this.#stage;
    const rules = this.#rules;
    const variable = this.#guard?.node.props.value;
    const slot = variable && store.slotOf(variable);
    if (!rules || !slot?.good || slot.last === '' || slot.last === undefined || slot.revision === this.#handledRevision)
      return;
    const text = valueText(slot.last);
    this.#handledRevision = slot.revision;
    const leftBehind = (reason: string): void =>
      this.#effects.report(refusals.passwordNotCleared({ name: slot.name, reason }));
    const refusal = store.write(slot, '', undefined, leftBehind);
    if (refusal !== undefined) leftBehind(refusal);

    const levels = this.#levelsByPassword(rules);
    const { hashPassword } = this.#effects;
    if (!hashPassword || (this.#waiting === 0 && !isPasswordHash(text) && ![...levels.keys()].some(isPasswordHash))) {
      this.#conclude(levels.get(text) ?? 0, rules);
      return;
    }
    // Attempts end in their order, and a level that an action sets meanwhile has the last word.
    const settings = this.#settings;
    this.#waiting++;
    this.#lastAttempt = this.#lastAttempt
      .then(() => levelAmongHashes(text, levels, hashPassword))
      .then((level) => settings === this.#settings && this.#conclude(level, rules))
      .catch((error: Error) => this.#effects.report(refusals.passwordNotChecked({ reason: error.message })))
      .finally(() => this.#waiting--);
  }

  #conclude(level: number, rules: PasswordRules): void {
    if (level > 0) this.#lastInput = this.#clock.monotonic();
    if (level > 0 || !rules.keepLevel) this.#change(level);
    if (level === 0 && rules.wrongPasswordPage !== undefined) this.#effects.openPage(rules.wrongPasswordPage);
    this.#armTimeout();
  }

  /** Of equal passwords, the highest counts. */
  #levelsByPassword({ master, bitwise }: PasswordRules): Map<string, number> {
    const levels = new Map([[master, MAX_LEVEL]]);
    for (const { name, last } of this.#stage.store.systemSlots()) {
      const [text, level] = [valueText(last ?? ''), levelOfPassword(passwordNumberOf(name) ?? 0, bitwise)];
      if (level > (levels.get(text) ?? 0)) levels.set(text, level);
    }
    return levels;
  }

  #armTimeout(): void {
    this.#cancelTimeout?.();
    this.#cancelTimeout = undefined;
    // While its variable is not good, the last known timeout holds.
    this.#minutes = this.#guard?.values().number(this.#rules?.timeout) ?? this.#minutes;
    if ((this.#level === 0 && !this.#isOccupied) || this.#minutes <= 0) return;
    const left = this.#lastInput + this.#minutes * 60_000 - this.#clock.monotonic();
    this.#cancelTimeout = this.#clock.after(Math.min(Math.max(0, left), LONGEST_WAIT), () =>
      left > LONGEST_WAIT ? this.#armTimeout() : this.#end(),
    );
  }
}

/** What was typed is hashed once. A password that a screen has changed is plain text, and an action may enter a hash. */
async function levelAmongHashes(
  text: string,
  levels: ReadonlyMap<string, number>,
  hash: PasswordHasher,
): Promise<number> {
  const same = levels.get(text) ?? 0;
  if (!isPasswordHash(text)) return Math.max(same, levels.get(await hash(text)) ?? 0);
  let highest = same;
  for (const [password, level] of levels)
    if (level > highest && password !== '' && !isPasswordHash(password) && (await hash(password)) === text)
      highest = level;
  return highest;
}
