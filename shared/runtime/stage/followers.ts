import type { Clock } from '../../base/clock.ts';
import type { Listeners } from '../../base/listeners.ts';
import type { SceneNode } from '../../compile/scene.ts';
import type { Follower, ServerLink, Wording } from '../../objects/kit/follower.ts';
import { variableRef } from '../../values/operand.ts';
import type { WebMIData } from '../../webmi/api.ts';
import { copierOf } from './copier.ts';
import type { Refusal } from './refusal.ts';
import type { VariableStore } from './variable-store.ts';

/** An object of an open page, as far as its follower is concerned. */
interface User {
  readonly node: SceneNode;
  readonly parent: User | undefined;
  values(): Wording;
}

export interface FollowerHost {
  readonly data: WebMIData;
  readonly store: VariableStore;
  readonly clock: Clock;
  readonly onRefusal: Listeners<Refusal>;
  touch(object: User): void;
}

/** An edit makes a page's objects anew before it closes the old ones, so for a moment a follower has two users. */
interface Shared {
  readonly follower: Follower;
  readonly users: Set<User>;
  readonly stops: readonly (() => void)[];
}

const byStage = new WeakMap<FollowerHost, Map<string, Shared>>();

/** Rows keep their ids through edits. */
function keyOf({ parent, node }: User): string {
  return `${parent ? keyOf(parent) : ''}/${node.rowId} ${node.type.name}`;
}

/** The follower that the object had before an edit, else a new one. Nothing for a type without `follow`. */
export function joinFollower(object: User, stage: FollowerHost): Follower | undefined {
  const { type, props } = object.node;
  if (!type.follow) return undefined;
  const all = byStage.get(stage) ?? new Map<string, Shared>();
  const shared = all.get(keyOf(object)) ?? start(type.follow, stage);
  byStage.set(stage, all.set(keyOf(object), shared));
  shared.users.add(object);
  shared.follower.update(props);
  return shared.follower;
}

function start(follow: (link: ServerLink) => Follower, stage: FollowerHost): Shared {
  const { data } = stage;
  const users = new Set<User>();
  const follower = follow({
    data,
    clock: stage.clock,
    store: stage.store,
    slotOf: (variable) => stage.store.slotOf(variable),
    copier: copierOf(stage.store),
    setPanelText(name, text) {
      const slot = stage.store.slotOf(variableRef(name));
      if (slot && slot.address === undefined) stage.store.write(slot, text, undefined);
    },
    onLanguage(listener) {
      const slot = stage.store.slotOf(variableRef('/S/SYS/Language'));
      const tell = (): void => listener(String(slot?.last ?? ''));
      if (slot) stage.store.watch(slot, tell);
      tell();
      return () => slot && stage.store.unwatch(slot, tell);
    },
    wording: () => [...users][0]?.values(),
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

export function leaveFollower(object: User, stage: FollowerHost): void {
  const all = byStage.get(stage);
  const shared = all?.get(keyOf(object));
  if (!shared?.users.delete(object) || shared.users.size > 0) return;
  all?.delete(keyOf(object));
  for (const stop of shared.stops) stop();
  shared.follower.close();
}
