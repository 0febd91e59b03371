import type { CompiledProject } from '#shared/compile/compile.ts';
import { elementOf } from '#shared/compile/project-variable.ts';
import type { SceneNode } from '#shared/compile/scene.ts';
import type { ObjectRow } from '#shared/compile/structure.ts';
import { textOf } from '#shared/objects/kit/cell-text.ts';
import type { DataType } from '#shared/values/data-types.ts';
import { isSystemVariable, type VariableRef } from '#shared/values/operand.ts';
import { serverAddress } from '../base/control-arguments.ts';
import type { Images } from '../base/drawing.ts';
import { type Code, IS_BAD, js, lines, type Slot, slot, subscription } from './code.ts';

/** One object on its way into a display. */
export interface Subject {
  readonly node: SceneNode;
  /** Its row as it is written, placeholders and all. */
  readonly source: ObjectRow;
  /** Of its element. The IDs of its parts go on with two underscores. */
  readonly id: string;
  /** What its names in the script begin with. */
  readonly name: string;
  /** The page that it is on, by `nameKey`. */
  readonly page: string;
  readonly compiled: CompiledProject;
  readonly images: Images;
}

export type LimitKey = 'limit1' | 'limit2';

/** Ends the attempt to say something in a script. Its message is the reason, for the report. */
export class Untranslatable extends Error {}

/** The result, or why there is none. */
export function attempt<Result>(translate: () => Result): Result | Untranslatable {
  try {
    return translate();
  } catch (error) {
    if (error instanceof Untranslatable) return error;
    throw error;
  }
}

export function writtenFor({ node, source }: Pick<Subject, 'node' | 'source'>, key: string): Slot['written'] {
  const property = node.type.properties[key];
  return property ? [{ column: property.column, text: textOf(property, source.cells).trim() }] : [];
}

/** Why a script cannot reach the variable, if it cannot. */
export function obstacleTo({ name, key, parts }: VariableRef, { secrets }: CompiledProject): string | undefined {
  if (secrets.has(key)) return `${name} takes passwords`;
  if (isSystemVariable(name)) return `${name} lives in the panel`;
  return parts && `${name} has a variable in its name`;
}

/** `key` is that of the property which names the variable. */
export function addressOf(
  variable: VariableRef,
  subject: Pick<Subject, 'node' | 'source' | 'compiled'>,
  key: string,
): Slot {
  const obstacle = obstacleTo(variable, subject.compiled);
  if (obstacle) throw new Untranslatable(obstacle);
  return slot('address', key, serverAddress(variable.name, subject.compiled), writtenFor(subject, key));
}

export function typeOf({ name, key }: VariableRef, { variables }: CompiledProject): DataType | undefined {
  return (variables.get(key) ?? elementOf(name, variables))?.type;
}

/** Keeps a value in a variable of the script, which is `undefined` while the value is not good. */
export function kept(name: string, address: Slot, then: Code = []): Code {
  return lines(js`var ${name};`, subscription(address, lines(js`${name} = ${IS_BAD} ? undefined : e.value;`, then)));
}
