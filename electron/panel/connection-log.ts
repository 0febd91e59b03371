import type { Clock } from '#shared/base/clock.ts';
import type { ConnectionStatus } from '#shared/host/plant-api.ts';
import type { PlantSource } from '../sources/plant/plant-source.ts';
import type { ConnectionHealth } from './status.ts';

export const passwordVariable = (name: string): string =>
  `PANELWRIGHT_PASSWORD_${name.toUpperCase().replace(/[^A-Z\d]/g, '_')}`;

function lineFor({ name, state, failure, notes }: ConnectionStatus): string {
  if (!failure) return state === 'connected' ? [`${name} is connected.`, ...notes].join(' ') : '';
  const { message, kind, certificate } = failure;
  if (kind === 'login') return `${message} Set ${passwordVariable(name)}.`;
  if (!certificate) return message;
  const { subject, validFrom, validTo, fingerprint } = certificate;
  return `${message} It is for ${subject}, from ${validFrom} to ${validTo}. To trust it, add --trust ${name}=${fingerprint}`;
}

type Course = Pick<ConnectionHealth, 'state' | 'since' | 'losses'> & { readonly line: string };

/** Says each change of a connection once, and knows since when it holds. */
export class ConnectionLog {
  readonly #plcs: PlantSource;
  #courses = new Map<string, Course>();

  constructor(plcs: PlantSource, clock: Clock, say: (text: string) => void) {
    this.#plcs = plcs;
    const courseOf = (status: ConnectionStatus): [string, Course] => {
      const [{ name, state }, line] = [status, lineFor(status)];
      const before = this.#courses.get(name);
      if (line !== '' && line !== before?.line) say(line);
      const since = before?.state === state ? before.since : new Date(clock.now()).toISOString();
      const losses = (before?.losses ?? 0) + Number(before?.state === 'connected' && state === 'down');
      return [name, { state, since, losses, line }];
    };
    const follow = (): void => {
      this.#courses = new Map(plcs.statuses.map(courseOf));
    };
    plcs.onStatus.add(follow);
    follow();
  }

  get health(): ConnectionHealth[] {
    return this.#plcs.connections.flatMap(({ settings: { name, url }, status }) => {
      const course = this.#courses.get(name);
      if (!course) return [];
      const { line, ...rest } = course;
      const messages = status.failure ? [line] : status.notes;
      return { name, url, ...rest, messages, badVariables: this.#plcs.badVariablesOf(name) };
    });
  }
}
