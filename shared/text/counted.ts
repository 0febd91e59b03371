/** `1 row`, `2000 rows`. Programs read these in the commands' output, so the digits stay together. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** `2,000 rows`, for counts that are often large and are only shown. */
export function countedWithCommas(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
}
