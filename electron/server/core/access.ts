import { hasRight, type SimulatedUser } from '#shared/values/simulation.ts';
import { attempt, Refusal } from '../../sources/refusal.ts';
import type { Variable } from '../../sources/variable.ts';
import type { Variables } from '../../sources/variables.ts';
import { ALL_OF } from '../../sources/variables.ts';
import { alarmProperties } from './alarm-properties.ts';
import type { Alarms } from './alarms.ts';
import { multilingual } from './texts.ts';

/** The simulator as one session may see it, given who is logged in there. */
export class Access {
  readonly variables: Variables;
  readonly alarms: Alarms;
  user: SimulatedUser | undefined;
  /** The client variables that tell how the last login went. */
  loginDetails: object = {};

  constructor(variables: Variables, alarms: Alarms) {
    this.variables = variables;
    this.alarms = alarms;
  }

  /** Refuses an unknown address, and a user without the right. */
  variableFor(purpose: 'reading' | 'writing', address: string): Variable {
    const variable = this.variables.require(address);
    const right = purpose === 'reading' ? variable.readRight : variable.writeRight;
    if (this.has(right)) return variable;
    const lack = this.user ? `which ${this.user.name} does not have` : 'and nobody is logged in';
    throw new Refusal('denied', `${address}: ${purpose} it needs the right "${right}", ${lack}`);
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
