import { execFileSync, spawnSync } from 'node:child_process';

/** A network namespace that stands for one computer. */
interface Computer {
  readonly address: string;
  /** Goes before a command that is to run on it. */
  readonly within: readonly string[];
}

export interface CabledPair {
  readonly server: Computer;
  readonly panel: Computer;
  /** Takes the link down. No socket is closed: packets just stop arriving. */
  pull(): void;
  remove(): void;
}

const ip = (line: string): unknown => execFileSync('ip', line.split(' '), { stdio: 'pipe' });

/** Two computers with a cable between them and no other way out, or the reason why this system cannot make them. */
export function cabledPair(): CabledPair | string {
  const names = ['server', 'panel'].map((role) => `panelwright-${process.pid}-${role}`);
  const remove = (): void => {
    for (const name of names) spawnSync('ip', ['netns', 'delete', name]);
  };
  try {
    for (const name of names) ip(`netns add ${name}`);
    ip(`-n ${names[0]} link add cable type veth peer name cable netns ${names[1]}`);
    const [server, panel] = names.map((name, index): Computer => {
      const address = `198.51.100.${index + 1}`;
      for (const step of [`address add ${address}/30 dev cable`, 'link set cable up', 'link set lo up'])
        ip(`-n ${name} ${step}`);
      return { address, within: ['ip', 'netns', 'exec', name] };
    }) as [Computer, Computer];
    return {
      server,
      panel,
      remove,
      pull: () => void ip(`-n ${names[0]} link set cable down`),
    };
  } catch (error) {
    remove();
    return `Network namespaces cannot be made here: ${(error as Error).message}`;
  }
}
