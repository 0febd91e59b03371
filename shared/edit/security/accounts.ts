import { USER_VAR_HEADERS } from '../../compile/user-variables.ts';
import { USER_HEADERS } from '../../compile/users.ts';
import type { Project } from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { highestPasswordNumber } from '../../security/locks.ts';
import type { Security } from '../../security/security.ts';
import { passwordNumberOf } from '../../values/operand.ts';
import type { Edit } from '../core/edit.ts';
import { removeNamedRows, setNamedRow } from './named-rows.ts';

export const USER_VAR = { name: 'UserVar', headers: USER_VAR_HEADERS };
const USERS = { name: 'Users', headers: USER_HEADERS };
const USUAL_NAMES = ['Operator', 'Technician', 'Service'];

export type UserCells = Partial<Record<(typeof USER_HEADERS)[number], string>>;

const isPassword =
  (number: number) =>
  (name: string): boolean =>
    passwordNumberOf(name) === number;

/** Changes or declares `/S/APP/password_<number>`. Its name is the Description, which EPAM only keeps. */
export function setPassword(
  project: Project,
  number: number,
  change: { readonly name?: string; readonly text?: string; readonly number?: number },
): Edit {
  const cells = {
    ...(change.number !== undefined && { Name: `/S/APP/password_${change.number}`, Type: 'WSTRING' }),
    ...(change.name !== undefined && { Description: change.name }),
    ...(change.text !== undefined && { Value: change.text }),
  };
  return { project: setNamedRow(project, USER_VAR, isPassword(number), cells) };
}

/** The lowest that objects ask for and that has no password, else the lowest free one. */
function nextPasswordNumber({ passwords, levels, bitwise }: Security): number {
  const isFree = (number: number): boolean => !passwords.some((password) => password.number === number);
  const highest = highestPasswordNumber(bitwise);
  const asked = levels.map((level) => (bitwise ? Math.log2(level) + 1 : level));
  let number =
    asked.find((one) => Number.isInteger(one) && one > 0 && one !== highestPasswordNumber(false) && isFree(one)) ?? 1;
  while (!isFree(number)) number++;
  if (number > highest) throw new EditRefused(`In this mode a project has ${highest} passwords at most.`);
  return number;
}

/** It has no text yet: a password that the studio made up would end up on a machine. */
export function addPassword(project: Project, security: Security): Edit {
  const number = nextPasswordNumber(security);
  const usual = USUAL_NAMES[number - 1] ?? '';
  return setPassword(project, number, {
    number,
    name: security.passwords.some(({ name }) => name === usual) ? '' : usual,
  });
}

export function removePassword(project: Project, number: number): Edit {
  return { project: removeNamedRows(project, USER_VAR, isPassword(number)) };
}

/** Changes the simulator's account of this name, or adds one. */
export function setUser(project: Project, name: string, cells: UserCells): Edit {
  return { project: setNamedRow(project, USERS, (one) => one === name, { Name: name, ...cells }) };
}

export function removeUser(project: Project, name: string): Edit {
  return { project: removeNamedRows(project, USERS, (one) => one === name) };
}
