import { constantOf } from '#shared/objects/kit/check-ends.ts';
import type { Localized } from '#shared/objects/kit/property.ts';
import { parseFormat } from '#shared/paint/number-format.ts';
import { isImageName } from '#shared/paint/painter.ts';
import { LiveValues } from '#shared/runtime/stage/appearance.ts';
import type { Operand, VariableRef } from '#shared/values/operand.ts';
import type { Value } from '#shared/values/value.ts';
import { wordsOf } from '../base/control-arguments.ts';
import type { Subject } from './subject.ts';

const SPAN = 100;

export const variableOf = (operand: Operand | undefined): VariableRef | undefined =>
  operand && 'variable' in operand ? operand.variable : undefined;

/** Asks a type how it looks for one value. A limit that is a variable has a stand-in then, and nothing else has a value. */
export class Probe extends LiveValues {
  readonly #hasOwnWords: boolean;

  /** `shown` is the page that is open, by `nameKey`. */
  constructor({ node, compiled }: Subject, value?: Value, shown = '') {
    const { props } = node;
    const standIns = new Map<string | undefined, Value | undefined>([
      [variableOf(props.limit1)?.key, (constantOf(props.limit2) ?? SPAN) - SPAN],
      [variableOf(props.limit2)?.key, (constantOf(props.limit1) ?? 0) + SPAN],
      [props.value?.key, value],
    ]);
    const read = ({ key }: VariableRef): Value | undefined => (value === undefined ? value : standIns.get(key));
    super(node, { compiled, language: '', isShown: (name) => name === shown, read });
    this.#hasOwnWords = node.type.words !== undefined;
  }

  override text(text: Localized<string>): string {
    return this.#withKeys(text.base, super.text(text));
  }

  override texts(texts: Localized<readonly string[]>): string[] {
    return super.texts(texts).map((shown, index) => this.#withKeys(texts.base[index] ?? shown, shown));
  }

  /** atvise translates `T{key}` itself, but only one line of plain words can wait until then. */
  #withKeys(written: string, shown: string): string {
    const isPlain = !this.#hasOwnWords && !isImageName(shown) && !parseFormat(shown) && !shown.includes('\n');
    return isPlain && written.includes('T{') ? wordsOf(written) : shown;
  }
}
