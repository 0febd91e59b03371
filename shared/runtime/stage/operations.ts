import type { Operation } from '../../objects/kit/object-type.ts';
import { subjectOf, targetOf } from '../../objects/kit/property-values.ts';
import type { Point } from '../../paint/geometry.ts';
import type { Value } from '../../values/value.ts';
import type { ActionRunner } from './action-runner.ts';
import { isStillOperable } from './addressee.ts';
import { type DialogParts, dialogsFor, type Sender } from './dialogs.ts';
import type { LiveObject } from './live-object.ts';
import { notePress, radioPeersOf } from './radio-groups.ts';
import { type Triggers, VALUE_CHANGED } from './triggers.ts';
import type { Writer } from './writer.ts';

/** A finger or key that is down on an object. */
export interface Press {
  readonly object: LiveObject;
  readonly start: Operation['start'];
  /** Undoes what the press holds. */
  release?: (() => void) | undefined;
}

export interface OperationParts extends DialogParts {
  readonly actions: ActionRunner;
  readonly writer: Writer;
  readonly triggers: Triggers;
}

export function beginPress(
  object: LiveObject,
  point: Point = { x: object.box.width / 2, y: object.box.height / 2 },
): Press {
  return { object, start: { point, scroll: object.scroll, scrollX: object.scrollX } };
}

/** Gives an object's input the means to act. */
export class Operations {
  readonly #parts: OperationParts;

  constructor(parts: OperationParts) {
    this.#parts = parts;
  }

  on(object: LiveObject, press: Press = beginPress(object), sender?: Sender): Operation {
    const { stage, actions, writer, popups } = this.#parts;
    return {
      ...dialogsFor(this.#parts, object, sender, () => this.on(object, undefined, sender)),
      report: this.#parts.report,
      get live() {
        return object.values();
      },
      isOperable: () => [object, sender?.object ?? object].every((one) => isStillOperable(this.#parts.pages, one)),
      start: press.start,
      run: (list) => actions.runList(object, list),
      hold(pressed, released) {
        press.release = writer.hold(object, pressed, released);
      },
      change: (value) => this.#change(object, value),
      current() {
        const value = writer.currentOf(object);
        if (value === undefined && subjectOf(object.node.props)) writer.refuse(object);
        return value;
      },
      refuse: (reason) => writer.refuse(object, reason),
      preview(value) {
        object.dragged = value;
        stage.touch(object);
      },
      scrollTo(position, sideways = object.scrollX) {
        object.scrollX = sideways;
        object.scroll = position;
        stage.touch(object);
      },
      choose: (entries, selected, onChoose) =>
        popups.open({
          kind: 'choice',
          object,
          entries,
          selected,
          choose: (index) => {
            const isOpen = popups.current?.object === object;
            const text = entries[index];
            if (isOpen && text !== undefined) stage.onInput.emit({ kind: 'enter', object, text });
            popups.close();
            if (isOpen && object.isOperable && index in entries) onChoose(this.on(object), index);
          },
        }),
    };
  }

  #change(object: LiveObject, value: Value): boolean {
    const { writer, triggers } = this.#parts;
    if (!targetOf(object.node.props)) this.#keep(object, value);
    else if (!writer.change(object, value)) return false;
    notePress(object, this.#parts.stage);
    triggers.emit(object, VALUE_CHANGED, value);
    return true;
  }

  #keep(object: LiveObject, value: Value): void {
    for (const peer of radioPeersOf(object)) {
      peer.ownValue = undefined;
      this.#parts.stage.touch(peer);
    }
    object.ownValue = value;
    this.#parts.stage.touch(object);
  }
}
