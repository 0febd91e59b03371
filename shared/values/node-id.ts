/** An OPC UA variable as UserVar's Item names it. */
export interface NodeItem {
  /** An index, or a URI that is looked up at each connect. */
  readonly namespace: number | string;
  /** Such as `s=Tank.Level` or `i=2258`. */
  readonly identifier: string;
  /** The way to a member within a structure's value. */
  readonly members: readonly (string | number)[];
}

/** It stands between a node and a member of its value, as in `ns=2;s=Agitator->Current`. */
export const MEMBER_MARK = '->';

const IDENTIFIER = /^(i=\d{1,10}|s=.+|g=[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}|b=[\w+/]+=*)$/is;

export function parseNodeItem(text: string): NodeItem | undefined {
  const [node = '', ...path] = text.trim().split(MEMBER_MARK);
  const [, index, uri, identifier = ''] = /^(?:ns=(\d{1,5});|nsu=([^;]+);)?(.*)$/s.exec(node) ?? [];
  if (!IDENTIFIER.test(identifier) || !/^[isgb]/.test(identifier) || path.includes('') || Number(index) > 65535)
    return undefined;
  const members = path.flatMap((step) => {
    const [, name = step, place] = /^(.*)\[(\d{1,9})\]$/s.exec(step) ?? [];
    return place === undefined ? [name] : [...(name ? [name] : []), Number(place)];
  });
  return { namespace: uri?.replace(/%3B/gi, ';').replaceAll('%25', '%') ?? Number(index ?? 0), identifier, members };
}

export function nodeItemText(uri: string | undefined, identifier: string): string {
  return uri === undefined ? identifier : `nsu=${uri.replaceAll('%', '%25').replaceAll(';', '%3B')};${identifier}`;
}
