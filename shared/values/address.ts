/** The form in which addresses are compared. */
export function addressKey(address: string): string {
  return address.startsWith('/') ? address.toLowerCase() : address;
}

/** `Name[2]` as the array that it may be an element of, and the index. */
export function splitElement(name: string): { readonly array: string; readonly index: number } | undefined {
  if (!name.endsWith(']')) return undefined;
  const [, array, index] = /^(.+)\[(-?\d{1,9})\]$/.exec(name) ?? [];
  return array === undefined ? undefined : { array, index: Number(index) };
}

/** An address with a slash is parted by slashes, any other by dots. The top has the empty address. */
export function splitAddress(address: string): { parent: string; name: string } {
  const at = address.lastIndexOf(address.includes('/') ? '/' : '.');
  return { parent: address.slice(0, Math.max(at, 0)), name: address.slice(at + 1) };
}

/** `word.3` as the variable that it may be a bit of, and the bit's number. */
export function splitBit(name: string): { readonly word: string; readonly bit: number } | undefined {
  if (name.charAt(name.length - 2) !== '.' && name.charAt(name.length - 3) !== '.') return undefined;
  const [, word, bit] = /^(.+)\.(0|[1-9]\d?)$/.exec(name) ?? [];
  return word === undefined ? undefined : { word, bit: Number(bit) };
}
