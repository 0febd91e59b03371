import type { Follower } from '../objects/follower.ts';
import type { LiveObject } from './live-object.ts';
import type { Stage } from './stage.ts';

/** An edit makes a page's objects anew before it closes the old ones, so for a moment a follower has two users. */
interface Shared {
  readonly follower: Follower;
  readonly users: Set<LiveObject>;
}

const byStage = new WeakMap<Stage, Map<string, Shared>>();

/** Rows keep their ids through edits. */
function keyOf({ parent, node }: LiveObject): string {
  return `${parent ? keyOf(parent) : ''}/${node.rowId} ${node.type.name}`;
}

/** The follower that the object had before an edit, else a new one. Nothing for a type without `follow`. */
export function joinFollower(object: LiveObject, stage: Stage): Follower | undefined {
  const { type, props } = object.node;
  if (!type.follow) return undefined;
  const all = byStage.get(stage) ?? new Map<string, Shared>();
  const known = all.get(keyOf(object));
  const users = (known?.users ?? new Set<LiveObject>()).add(object);
  const follower =
    known?.follower ??
    type.follow({
      data: stage.data,
      clock: stage.levels.clock,
      slotOf: (variable) => stage.store.slotOf(variable),
      changed() {
        for (const user of users) stage.touch(user);
      },
      report: (message) => stage.onRefusal.emit({ message, urgent: false }),
    });
  byStage.set(stage, all.set(keyOf(object), { follower, users }));
  follower.update(props);
  return follower;
}

export function leaveFollower(object: LiveObject, stage: Stage): void {
  const all = byStage.get(stage);
  const shared = all?.get(keyOf(object));
  if (!shared?.users.delete(object) || shared.users.size > 0) return;
  all?.delete(keyOf(object));
  shared.follower.close();
}
