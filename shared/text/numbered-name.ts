/** The name if it is free, else the first free one of `name2`, `name3` and so on, with `separator` before the number. */
export function numberedName(wanted: string, separator: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let number = 2; isTaken(name); number++) name = `${wanted}${separator}${number}`;
  return name;
}
