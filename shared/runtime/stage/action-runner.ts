import type { Message } from '../../base/message.ts';
import { nameKey } from '../../base/name-key.ts';
import * as refusals from '../../base/refusals.ts';
import type { Action, ActionList } from '../../objects/kit/actions.ts';
import type { AddressedAction } from '../../objects/kit/addressed-actions.ts';
import type { Operation } from '../../objects/kit/object-type.ts';
import type { PageAnimation } from '../../objects/kit/page-motion.ts';
import { numberOf } from '../../values/value.ts';
import { addresseeOf, isStillOperable } from './addressee.ts';
import type { Sender } from './dialogs.ts';
import type { Levels } from './levels.ts';
import type { LiveObject } from './live-object.ts';
import type { PageStack } from './page-stack.ts';
import type { Popups } from './popup.ts';
import type { Stage } from './stage.ts';
import type { Writer } from './writer.ts';

/** A verb may run actions, which may address it again. */
const MAX_DEPTH = 8;

/** What actions act on. */
export interface ActionTargets {
  readonly stage: Stage;
  readonly pages: PageStack;
  readonly levels: Levels;
  readonly popups: Popups;
  readonly writer: Writer;
  setLanguage(name: string): void;
  /** The top page has just opened. */
  animate(animation: PageAnimation): void;
  /** `after` runs once the operator's value has been sent. */
  beginEntry(object: LiveObject, after: () => void): void;
  operationOn(object: LiveObject, sender: Sender): Operation;
  report(message: Message): void;
}

export class ActionRunner {
  readonly #targets: ActionTargets;
  #depth = 0;

  constructor(targets: ActionTargets) {
    this.#targets = targets;
  }

  /** Of a list with several entries, the object's value picks one. */
  runList(object: LiveObject, list: ActionList): void {
    const { value } = object.node.props;
    const index = list.length > 1 && value ? numberOf(this.#targets.writer.currentOf(object)) : 0;
    if (index === undefined) this.#targets.report(refusals.actionUndecided({ name: value?.name }));
    else this.run(object, list[index] ?? []);
  }

  /** In their order. A write that is refused stops those after it. */
  run(object: LiveObject, actions: readonly Action[]): void {
    for (const [index, action] of actions.entries()) {
      if (action.kind === 'entry') {
        this.#targets.beginEntry(object, () => this.run(object, actions.slice(index + 1)));
        return;
      }
      const goesOn =
        action.kind === 'addressed'
          ? this.#address(object, action, () => this.run(object, actions.slice(index + 1)))
          : this.#perform(object, action);
      if (!goesOn) return;
    }
  }

  /** For a limit. It never swaps the faceplate that the operator is reaching for with another device's. */
  runUnasked(object: LiveObject, actions: readonly Action[]): void {
    const open = this.#targets.pages.shown.flatMap(({ page, root }) => (root.opener ? nameKey(page.name) : []));
    this.run(
      object,
      actions.filter((action) => action.kind !== 'faceplate' || !open.includes(nameKey(action.group))),
    );
  }

  /** The value that set these limit actions off has returned. */
  end(actions: readonly Action[]): void {
    for (const action of actions) {
      if (action.kind !== 'addressed') continue;
      const target = addresseeOf(this.#targets.pages, action);
      target?.node.type.verbs?.[action.verb]?.end?.(target.node.props, target.values(), action.argument);
    }
  }

  /** Says whether the actions go on now. If the verb opens a dialog, `rest` runs once that is answered. */
  #address(sender: LiveObject, action: AddressedAction, rest: () => void): boolean {
    const { pages, popups, report, operationOn } = this.#targets;
    const { family: type, name, verb, argument } = action;
    const target = addresseeOf(pages, action);
    if (!target)
      report(name === undefined ? refusals.noAddressee({ type }) : refusals.noNamedAddressee({ type, name }));
    else if (!target.isOperable) report(refusals.addresseeLocked({ type }));
    else if (this.#depth >= MAX_DEPTH) report(refusals.actionLoop({ limit: MAX_DEPTH, objects: target.node.address }));
    else {
      let isWaiting = false;
      const resume = (): void => {
        if (!isWaiting) return;
        isWaiting = false;
        rest();
      };
      const { node } = target;
      const before = popups.current;
      this.#depth++;
      try {
        const operation = operationOn(target, { object: sender, resume });
        const outcome = node.type.verbs?.[verb]?.run(node.props, operation, argument);
        if (outcome instanceof Promise)
          void outcome.then((isDone) => isDone === true && isStillOperable(pages, sender) && rest());
        if (outcome === false || outcome instanceof Promise) return false;
      } finally {
        this.#depth--;
      }
      isWaiting = popups.current !== before && popups.current?.object === target;
      return !isWaiting;
    }
    return false;
  }

  #perform(object: LiveObject, action: Action): boolean {
    const targets = this.#targets;
    switch (action.kind) {
      case 'set':
      case 'step':
      case 'toggle':
        return targets.writer.perform(object, action);
      case 'page': {
        const before = targets.pages.shown.at(-1)?.root;
        if (!targets.pages.open(action.name)) targets.report(refusals.noSuchPage({ name: action.name }));
        else if (action.animation && targets.pages.shown.at(-1)?.root !== before) targets.animate(action.animation);
        break;
      }
      case 'faceplate':
        if (!targets.pages.openFaceplate(object, action.group))
          targets.report(refusals.noSuchFaceplate({ name: action.group }));
        break;
      case 'homePage':
        targets.pages.open(targets.stage.compiled.pages[0]?.name ?? '');
        break;
      case 'previousPage':
        targets.pages.back(object.root);
        break;
      case 'close':
        if (action.name === undefined) targets.pages.closeFrom(object.root);
        else targets.pages.closeWindow(action.name);
        break;
      case 'language':
        targets.setLanguage(action.name);
        break;
      case 'level':
        targets.levels.set(action.level);
        break;
      case 'commit':
        return targets.writer.commit(action.group);
      case 'discard':
        targets.writer.discard(action.group);
        break;
      case 'login':
      case 'changePassword':
        targets.popups.open({ kind: action.kind });
        break;
      case 'logout':
        targets.stage.data.logout(
          ({ '': { error, errorstring } }) =>
            error && targets.report(refusals.logoutFailed({ reason: errorstring ?? error })),
        );
        break;
      case 'exit':
        targets.pages.stop();
        return false;
      default:
      // The others change the look, which the object works out for itself.
    }
    return true;
  }
}
