import { nameKey } from '../../base/name-key.ts';
import type { SceneNode } from '../../compile/scene.ts';
import type { Look } from '../../objects/kit/object-type.ts';
import type { Slot } from '../../values/slot.ts';
import type { Value } from '../../values/value.ts';

/** An object of an open page, as far as its radio group is concerned. */
interface Member {
  readonly node: SceneNode;
  readonly parent: Member | undefined;
  readonly root: Member;
  readonly look: Look;
  readonly subject: Slot | undefined;
  ownValue: Value | undefined;
  all(): Member[];
}

interface Toucher {
  touch(object: Member): void;
}

/** The other objects of its page that have its radio group. */
export function radioPeersOf<Peer extends Member>(object: {
  readonly node: SceneNode;
  readonly root: { all(): Peer[] };
}): Peer[] {
  const group = nameKey(object.node.props.radioGroup ?? '');
  if (group === '') return [];
  return object.root
    .all()
    .filter((other) => other.node !== object.node && nameKey(other.node.props.radioGroup ?? '') === group);
}

/** Of several preselected members of a radio group, the last stays. */
export function settleRadioGroups(root: Member): void {
  const taken = new Set<string>();
  for (const object of root.all().reverse()) {
    const group = nameKey(object.node.props.radioGroup ?? '');
    if (group === '' || object.ownValue === undefined) continue;
    if (taken.has(group)) object.ownValue = undefined;
    taken.add(group);
  }
}

/** The members whose variable has their value, each with its turn: a later one has a higher number. */
const turns = new WeakMap<Member, number>();

/** For a member that was pressed, or whose variable has just taken its value. */
function takeTurn(object: Member, stage: Toucher): void {
  const peers = radioPeersOf(object);
  turns.set(object, 1 + Math.max(0, ...peers.map((peer) => turns.get(peer) ?? 0)));
  for (const member of [object, ...peers]) stage.touch(member);
}

export function notePress(object: Member, stage: Toucher): void {
  if (turns.has(object)) takeTurn(object, stage);
}

/** Those with another variable. An instance that holds several members is a choice of its own, like each pump's mode. */
function rivalsOf(object: Member): Member[] {
  const peers = radioPeersOf(object);
  const isAlone = (member: Member): boolean =>
    ![object, ...peers].some((other) => other !== member && other.parent === member.parent);
  return peers.filter(
    (peer) => peer.subject !== object.subject && (peer.parent === object.parent || (isAlone(peer) && isAlone(object))),
  );
}

/** Members with variables of their own can all hold their value at once. Only the latest is then shown as chosen. */
export function lookInRadioGroup(object: Member, stage: Toucher): Look {
  const { look } = object;
  if (!look.on) {
    if (turns.delete(object)) for (const peer of radioPeersOf(object)) stage.touch(peer);
    return look;
  }
  if (!turns.has(object)) takeTurn(object, stage);
  const own = turns.get(object) ?? 0;
  return rivalsOf(object).some((peer) => (turns.get(peer) ?? 0) > own) ? { ...look, on: false } : look;
}
