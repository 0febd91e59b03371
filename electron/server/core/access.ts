import { hasRight, type SimulatedUser } from '#shared/values/simulation.ts';
import type { Peer } from '../../http/peer.ts';
import { notWritten } from '../../sources/driver.ts';
import { attempt, Refusal } from '../../sources/refusal.ts';
import type { Variable } from '../../sources/variable.ts';
import type { Variables } from '../../sources/variables.ts';
import { ALL_OF } from '../../sources/variables.ts';
import { alarmProperties } from './alarm-properties.ts';
import type { Alarms } from './alarms.ts';
import type { Gate } from './gate.ts';
import { multilingual } from './texts.ts';

/** The server as one session may see it, given where it is and who is logged in there. */
export class Access {
  readonly variables: Variables;
  readonly alarms: Alarms;
  readonly peer: Peer;
  readonly #gate: Gate | undefined;
  user: SimulatedUser | undefined;
  /** The client variables that tell how the last login went. */
  loginDetails: object = {};

  constructor(variables: Variables, alarms: Alarms, peer: Peer, gate?: Gate) {
    this.variables = variables;
    this.alarms = alarms;
    this.peer = peer;
    this.#gate = gate;
  }

  /** Why this session may change nothing. */
  get objection(): string | undefined {
    return this.#gate?.objectionTo(this.peer, this.user !== undefined);
  }

  /** For acknowledging, and for changing recipes. */
  checkOperating(): void {
    if (this.objection !== undefined) throw new Refusal('denied', this.objection);
  }

  /** As `variableFor`, for the address that a client itself writes to. */
  targetFor(address: string): Variable {
    const variable = this.variableFor('writing', address);
    if (this.#gate?.isWritable(variable) !== false) return variable;
    throw notWritten('no object of the project writes it, and its Write cell names no right');
  }

  mayWrite(variable: Variable): boolean {
    return this.objection === undefined && this.has(variable.writeRight) && this.#gate?.isWritable(variable) !== false;
  }

  /** Refuses an unknown address, and a user without the right. */
  variableFor(purpose: 'reading' | 'writing', address: string): Variable {
    const variable = this.variables.require(address);
    if (purpose === 'writing' && this.objection !== undefined) throw notWritten(this.objection);
    this.checkRight(purpose === 'reading' ? variable.readRight : variable.writeRight, purpose, address);
    return variable;
  }

  /** `subject` is the address or the method that the refusal names. */
  checkRight(right: string | undefined, purpose: 'reading' | 'writing' | 'calling', subject: string): void {
    if (this.has(right)) return;
    const lack = this.user ? `which ${this.user.name} does not have` : 'and nobody is logged in';
    throw new Refusal('denied', `${subject}: ${purpose} it needs the right "${right}", ${lack}`);
  }

  mayRead(address: string): boolean {
    return this.has(this.variables.find(address)?.readRight);
  }

  /** As `read` and `publish` report it. */
  describeVariable(address: string): object {
    return attempt(() => {
      const { value, status, timestamp, description } = this.variableFor('reading', address);
      return { value, status, timestamp, description: multilingual(description) };
    });
  }

  describeAlarm(address: string): object {
    return attempt(() => {
      const alarm = this.alarms.require(address);
      const properties = alarmProperties(alarm);
      return this.mayRead(alarm.definition.variable) ? { ...properties, ...alarm.trigger } : properties;
    });
  }

  clientVariables(): object {
    const { user, loginDetails } = this;
    if (!user) return { username: '', ...loginDetails };
    return {
      username: user.name,
      preferredlanguage: user.language,
      right: user.rights,
      email: user.email,
      ...loginDetails,
    };
  }

  /** No right is needed where none is named. */
  has(right: string | undefined): boolean {
    return !right || right.split(ALL_OF).every((one) => hasRight(this.user?.rights ?? [], one));
  }
}
