import { type ALARM_ITEM, VALUE_ITEM } from '#shared/webmi/filter/parse.ts';
import { STATUS } from '../../sources/status.ts';
import type { Variable } from '../../sources/variable.ts';
import type { Access } from './access.ts';
import type { Change } from './backlog.ts';
import { ItemHead, ValueItem } from './data-frame.ts';
import { multilingual } from './texts.ts';

export type WatchType = typeof VALUE_ITEM | typeof ALARM_ITEM;

/** One subscribed address of a variable or an alarm. */
export class Watch {
  readonly subscriptionid: readonly [string];
  readonly type: WatchType;
  /** As the client spelled it. */
  readonly address: string;
  readonly head: ItemHead;
  readonly stop: () => void;
  readonly #access: Access;
  /** Looking it up for each change would be a good part of the server's work. */
  #variable: Variable | undefined;
  #generation = 0;

  constructor(access: Access, id: readonly [string], type: WatchType, address: string, send: (change: Change) => void) {
    this.subscriptionid = id;
    this.type = type;
    this.address = address;
    this.head = new ItemHead(id, address);
    this.#access = access;
    const source = type === VALUE_ITEM ? access.variables : access.alarms;
    this.stop = source.watch(address, () => send(this.report()));
  }

  /** The PLC's first answer is on its way and will be reported. A bad status before it would only flash. */
  get isPending(): boolean {
    const variable = this.type === VALUE_ITEM ? this.#access.variables.find(this.address) : undefined;
    return variable?.status === STATUS.waitingForInitialData && this.#access.has(variable.readRight);
  }

  /** The present state, or why the session may not have it. */
  report(): Change {
    const { subscriptionid, type, address } = this;
    const variable = type === VALUE_ITEM ? this.#find() : undefined;
    if (variable && this.#access.has(variable.readRight)) return new ValueChange(this, variable);
    const state = type === VALUE_ITEM ? this.#access.describeVariable(address) : this.#access.describeAlarm(address);
    return { owner: this, type, subject: '', present: () => ({ subscriptionid, type, address, ...state }) };
  }

  #find(): Variable | undefined {
    const { variables } = this.#access;
    if (this.#variable && this.#generation === variables.generation) return this.#variable;
    const variable = variables.find(this.address);
    // An element comes and goes with its array's length.
    this.#variable = this.address.endsWith(']') ? undefined : variable;
    this.#generation = variables.generation;
    return variable;
  }
}

/** A class, since V8 would put a literal that is made this often and waits this long among the long-lived objects. */
class ValueChange implements Change {
  readonly type = VALUE_ITEM;
  readonly subject = '';
  readonly owner: Watch;
  readonly #value: Variable['value'];
  readonly #status: number;
  readonly #timestamp: number;
  readonly #description: Variable['description'];

  constructor(owner: Watch, { value, status, timestamp, description }: Variable) {
    this.owner = owner;
    this.#value = value;
    this.#status = status;
    this.#timestamp = timestamp;
    this.#description = description;
  }

  present(): object {
    return new ValueItem(this.owner.head, this.#value, this.#status, this.#timestamp, multilingual(this.#description));
  }
}
