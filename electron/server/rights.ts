import { attempt, Refusal } from '../sources/refusal.ts';
import type { Access } from './core/access.ts';
import type { Call } from './core/call.ts';
import { decodeText } from './core/form.ts';
import { NodeTree } from './core/nodes.ts';

const BITS = { browse: 1, read: 2, write: 4, alarmAcknowledge: 512, alarmConfirm: 1024, alarmRead: 2048 } as const;

/** For each address, all of the session's rights as bits, or whether it has those that are asked for. */
export function getRights({ form, session }: Call): object {
  const { access } = session();
  const questions = form.texts('value[]');
  let tree: NodeTree | undefined;
  const isFolder = (address: string): boolean => {
    tree ??= new NodeTree(access);
    return address !== '' && tree.find(address) !== undefined;
  };
  const answer = (address: string, index: number): object => {
    const rights = rightsAt(access, address) ?? (isFolder(address) ? BITS.browse : undefined);
    if (rights === undefined) throw new Refusal('unknownAddress', `${address}: no such node`);
    const asked = bitsAskedIn(questions[index] ?? '');
    return { userpermission: asked === undefined ? rights : (rights & asked) === asked };
  };
  return { result: form.texts('address[]').map((address, index) => attempt(() => answer(address, index))) };
}

function rightsAt(access: Access, address: string): number | undefined {
  const [variable, alarm] = [access.variables.find(address), access.alarms.find(address)];
  if (!variable && !alarm) return undefined;
  const mayRead = access.mayRead(variable ? address : (alarm?.definition.variable ?? ''));
  return (
    (mayRead ? BITS.browse | BITS.read : 0) |
    (variable && access.mayWrite(variable) ? BITS.write : 0) |
    (alarm ? BITS.alarmRead : 0) |
    (alarm && access.objection === undefined ? BITS.alarmAcknowledge | BITS.alarmConfirm : 0)
  );
}

/** The JSON may come with single quotes, as any object does, or percent-encoded once more. */
function bitsAskedIn(question: string): number | undefined {
  if (question === '' || question === 'undefined') return undefined;
  const [, bits] = /^\s*\{\s*["']userpermission["']\s*:\s*(\d{1,9})\s*\}\s*$/.exec(decodeText(question)) ?? [];
  if (!bits) throw new Refusal('malformed', 'A value of getRights is {"userpermission":bits} or undefined');
  return Number(bits);
}
