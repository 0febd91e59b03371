import { movedIds } from './order.ts';

type Ids = readonly string[];

export interface OrderRules {
  /** Puts together what both sides placed at one spot. */
  join(mine: Ids, theirs: Ids): Ids;
  /** Both sides moved this item, to different places. */
  clash(id: string): void;
}

/** The order of a list after the insertions, deletions and moves of both sides. */
export function mergeOrder(base: Ids, mine: Ids, theirs: Ids, rules: OrderRules): string[] {
  const [inBase, inMine, inTheirs] = [new Set(base), new Set(mine), new Set(theirs)];
  const [myMoves, theirMoves] = [movedIds(base, mine), movedIds(base, theirs)];
  const survives = (id: string): boolean => inMine.has(id) && inTheirs.has(id);
  const anchors = new Set(base.filter((id) => survives(id) && !myMoves.has(id) && !theirMoves.has(id)));

  /** What one side placed, each with the anchor above it. */
  const placedBy = (list: Ids, moves: ReadonlySet<string>): Map<string, string> => {
    const placed = new Map<string, string>();
    let anchor = '';
    for (const id of list) {
      if (anchors.has(id)) anchor = id;
      else if (!inBase.has(id) || (moves.has(id) && survives(id))) placed.set(id, anchor);
    }
    return placed;
  };
  const [myPlaces, theirPlaces] = [placedBy(mine, myMoves), placedBy(theirs, theirMoves)];
  for (const [id, anchor] of myPlaces) {
    if (theirPlaces.has(id) && theirPlaces.get(id) !== anchor) rules.clash(id);
    if (theirPlaces.has(id)) myPlaces.delete(id);
  }
  const [myGaps, theirGaps] = [gapsOf(myPlaces), gapsOf(theirPlaces)];
  const below = (anchor: string): Ids => {
    const [my, their] = [myGaps.get(anchor), theirGaps.get(anchor)];
    return my && their ? rules.join(my, their) : (my ?? their ?? []);
  };
  return [...below(''), ...[...anchors].flatMap((anchor) => [anchor, ...below(anchor)])];
}

function gapsOf(places: ReadonlyMap<string, string>): Map<string, string[]> {
  const gaps = new Map<string, string[]>();
  for (const [id, anchor] of places) if (!gaps.get(anchor)?.push(id)) gaps.set(anchor, [id]);
  return gaps;
}
