import { nameKey } from '../../base/name-key.ts';
import type { Facts } from '../../compile/facts.ts';
import type { SceneNode } from '../../compile/scene.ts';
import { drawnIn } from '../../compile/scene.ts';
import { subjectOf } from '../../objects/kit/property-values.ts';
import { PAGE_TYPE } from '../../objects/registry.ts';
import { ERROR_MARK } from '../../paint/marks.ts';
import { emptyValue } from '../../values/convert.ts';
import type { VariableRef } from '../../values/operand.ts';
import type { Value } from '../../values/value.ts';
import { LiveValues, type Shown, type Surroundings, type TextFiles, UNTOUCHED, valueTypeOf } from './appearance.ts';

/** The object as the editor shows it: always visible, with UserVar's initial values or else a telling sample. */
export function designView(
  node: SceneNode,
  compiled: Facts,
  language = '',
  textFiles?: TextFiles,
  handling = UNTOUCHED,
): Shown {
  const initial = (variable: VariableRef | undefined): Value | undefined =>
    variable && compiled.variables.get(variable.key)?.initial;
  const isShown = (page: string): boolean => node.type === PAGE_TYPE && page === nameKey(node.address);
  const surroundings: Surroundings = { compiled, language, textFiles, isShown, read: initial };
  const show = (object: SceneNode): Shown => {
    const { type, props } = object;
    const live = new SampleValues(object, surroundings, { ...handling, ownValue: type.startValue?.(props) });
    live.value ??= type.sample?.(props, live) ?? (subjectOf(props) && emptyValue(valueTypeOf(object, compiled)));
    const mark = object.faulty ? ERROR_MARK : undefined;
    const look = type.show(props, live);
    return {
      node: object,
      box: live.box(),
      look,
      visible: true,
      hatched: false,
      blink: 0,
      mark,
      children: drawnIn(object).map(show),
    };
  };
  return show(node);
}

class SampleValues extends LiveValues {
  override readonly editing = true;

  /** Limits that come from variables have no value yet. */
  override limits(): readonly [number, number] {
    const [low = 0, high = low + 100] = super.limits();
    return [low, high];
  }
}
