import { Listeners } from '../../../base/listeners.ts';
import { sentenceOf } from '../../../base/message.ts';
import { VirtualClock } from '../../../base/virtual-clock.ts';
import { compile } from '../../../testing/projects.ts';
import { variableRef } from '../../../values/operand.ts';
import { HeldWrites } from '../held-writes.ts';
import { LiveObject } from '../live-object.ts';
import { Momentary } from '../momentary.ts';
import { VariableStore } from '../variable-store.ts';
import { Writer } from '../writer.ts';

/** The objects of these rows with the parts that write, on a server whose every answer the test gives. */
export function bench(rows: string, values = {}, memory = undefined) {
  const compiled = compile(`#Page=start DX=100 DY=100\n${rows}`);
  const clock = new VirtualClock();
  const [onLink, subscribers, submissions, refusals] = [new Listeners(), new Map(), [], []];
  const itemOf = (address) => (address in values ? { value: values[address], status: 0 } : { error: -1 });
  const data = {
    linkState: 'connected',
    clientVariables: {},
    serverInfo: {},
    subscribe: (address, callback) => subscribers.set(address, callback).size,
    read: (address, callback) => callback(itemOf(address)),
    submit: (submission) => submissions.push(submission),
    onLinkChange: (listener) => onLink.add(listener),
    onLeave: () => () => {},
    addEventListener: () => () => {},
  };
  const store = new VariableStore(data, clock);
  store.declare(compiled);
  const held = new HeldWrites(() => {});
  const stage = {
    compiled,
    language: '',
    data,
    store,
    clock,
    levels: { lockOf: () => undefined },
    read: (variable) => store.read(variable),
    pendingFor: (object) => held.valueFor(object, object.subject),
    touch() {},
  };
  const report = (refusal) => refusals.push(refusal);
  const momentary = new Momentary({ data, clock, store, memory, report });
  const root = new LiveObject(compiled.pages[0].root, undefined, stage);
  for (const [address, callback] of subscribers) callback(itemOf(address));
  return {
    clock,
    store,
    held,
    momentary,
    refusals,
    report,
    submissions,
    writer: new Writer(stage, held, momentary, report),
    objects: Object.fromEntries(root.children.map((object) => [object.node.address, object])),
    slot: (name) => store.slotOf(variableRef(name)),
    /** Each request so far, such as `/a=1 /b=2`. */
    sent: () =>
      submissions.map(({ addresses, values }) => addresses.map((one, at) => `${one}=${values[at]}`).join(' ')),
    told: () => refusals.map(({ message }) => `${message.code}: ${sentenceOf(message)}`),
    answer: (index, result = { error: 0 }) =>
      submissions[index].callback(submissions[index].addresses.map(() => result)),
    publish(address, value) {
      values[address] = value;
      subscribers.get(address)(itemOf(address));
    },
    setLink(state) {
      data.linkState = state;
      onLink.emit(state);
    },
  };
}
