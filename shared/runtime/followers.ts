import type { Follower, ServerLink } from '../objects/follower.ts';
import type { LiveObject } from './live-object.ts';
import type { Stage } from './stage.ts';

/** An edit makes a page's objects anew before it closes the old ones, so for a moment a follower has two users. */
interface Shared {
  readonly follower: Follower;
  readonly users: Set<LiveObject>;
  readonly stops: readonly (() => void)[];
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
  const shared = all.get(keyOf(object)) ?? start(type.follow, stage);
  byStage.set(stage, all.set(keyOf(object), shared));
  shared.users.add(object);
  shared.follower.update(props);
  return shared.follower;
}

function start(follow: (link: ServerLink) => Follower, stage: Stage): Shared {
  const { data } = stage;
  const users = new Set<LiveObject>();
  const follower = follow({
    data,
    clock: stage.clock,
    slotOf: (variable) => stage.store.slotOf(variable),
    changed() {
      for (const user of users) stage.touch(user);
    },
    report: (message) => stage.onRefusal.emit({ message, urgent: false }),
  });
  let { username } = data.clientVariables;
  const stops = [
    data.onLinkChange(() => follower.askAgain()),
    data.addEventListener('clientvariableschange', () => {
      if (data.clientVariables.username === username) return;
      username = data.clientVariables.username;
      follower.askAgain();
    }),
  ];
  return { follower, users, stops };
}

export function leaveFollower(object: LiveObject, stage: Stage): void {
  const all = byStage.get(stage);
  const shared = all?.get(keyOf(object));
  if (!shared?.users.delete(object) || shared.users.size > 0) return;
  all?.delete(keyOf(object));
  for (const stop of shared.stops) stop();
  shared.follower.close();
}
