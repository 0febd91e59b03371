const LEVEL_RIGHT = /^PWL\s*(\d{1,5})$/i;
const HIGHEST = 32767;

/** The level that the right `PWL<n>` gives. Nothing for any other right. */
export function levelOfRight(right: string): number | undefined {
  const level = Number(LEVEL_RIGHT.exec(right.trim())?.[1]);
  return level <= HIGHEST ? level : undefined;
}

/** Of several `PWL<n>`, the highest counts, or all their bits. */
export function levelOfRights(rights: readonly string[], bitwise: boolean): number {
  const levels = rights.map((right) => levelOfRight(right) ?? 0);
  return levels.reduce((all, level) => (bitwise ? all | level : Math.max(all, level)), 0);
}

/** Whether `own` opens all that `other` does. */
export function coversLevel(own: number, other: number, bitwise: boolean): boolean {
  return bitwise ? (own & other) === other : own >= other;
}
