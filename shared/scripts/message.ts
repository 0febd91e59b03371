export interface Place {
  readonly file: string;
  readonly line?: number | undefined;
}

/** A line of a script's log. */
export interface ScriptMessage extends Place {
  /** A `fault` has stopped the script. The others are its own `console` calls. */
  readonly level: 'log' | 'warn' | 'error' | 'fault';
  readonly text: string;
  /** The page, the group instance, or the name in the ServerScripts sheet. */
  readonly owner: string;
  readonly time: number;
}

export function isScriptName(name: string): boolean {
  return /\.js$/i.test(name.trim());
}

export function describePlace({ file, line }: Place): string {
  return line === undefined ? file : `${file}:${line}`;
}

/** Such as `tank.js:3: ReferenceError: 'x' is not defined`. */
export function describeMessage(message: ScriptMessage): string {
  return `${describePlace(message)}: ${message.text}`;
}
