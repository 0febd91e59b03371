import { numberedName } from '#shared/text/numbered-name.ts';
import type { Enumeration, PlcTag } from '#shared/values/plc-tag.ts';

const MAX_NAME = 200;

const tidy = (name: string): string =>
  name
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .slice(0, MAX_NAME);

/** The enumerations that tags have, each once and under a name of its own. */
export class Enumerations {
  private readonly names = new Map<Enumeration, string>();
  private readonly byKey = new Map<string, Enumeration>();

  get all(): Enumeration[] {
    return [...this.byKey.values()];
  }

  /** One without a name is called after the member that has it. */
  nameOf(enumeration: Enumeration, { path, structures }: Pick<PlcTag, 'path' | 'structures'>): string {
    const known = this.names.get(enumeration);
    if (known !== undefined) return known;
    const holder = structures.at(-1);
    const steps = [holder?.type, ...path.slice(holder?.steps)].filter((step) => typeof step === 'string');
    // In a sheet, a dot parts the enumeration from its state.
    const states = enumeration.states.map(({ name, number }) => ({ name: tidy(name).replaceAll('.', '_'), number }));
    const name = numberedName(tidy(enumeration.name || steps.join('.')), '_', (candidate) => {
      const other = this.byKey.get(candidate.toLowerCase());
      return other !== undefined && JSON.stringify(other.states) !== JSON.stringify(states);
    });
    const listed = this.byKey.get(name.toLowerCase()) ?? { name, states };
    this.byKey.set(name.toLowerCase(), listed);
    this.names.set(enumeration, listed.name);
    return listed.name;
  }
}
