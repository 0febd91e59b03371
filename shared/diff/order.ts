/** The fewest items of `after` that must have moved, for the others to stand in the order that they had in `before`. */
export function movedIds(before: readonly string[], after: readonly string[]): Set<string> {
  const oldIndex = new Map(before.map((id, index) => [id, index]));
  const common = after.filter((id) => oldIndex.has(id));
  const ranks = common.map((id) => oldIndex.get(id) as number);
  // The longest rising run of ranks: `ends[n]` is where the best run of length n + 1 ends.
  const ends: number[] = [];
  const previous = ranks.map((rank, index) => {
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((ranks[ends[middle] as number] as number) < rank) low = middle + 1;
      else high = middle;
    }
    ends[low] = index;
    return ends[low - 1];
  });
  if (ends.length === common.length) return new Set();
  const moved = new Set(common);
  for (let index = ends.at(-1); index !== undefined; index = previous[index]) moved.delete(common[index] as string);
  return moved;
}

export function idsOf(items: readonly { readonly id: string }[]): string[] {
  return items.map(({ id }) => id);
}

export function byId<Item extends { readonly id: string }>(items: readonly Item[]): Map<string, Item> {
  return new Map(items.map((item) => [item.id, item]));
}
