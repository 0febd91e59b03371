import type { Runtime } from '../runtime/runtime.ts';
import type { LiveObject } from '../runtime/stage/live-object.ts';
import { stateOf } from '../runtime/stage/object-state.ts';
import type { VariableRef } from '../values/operand.ts';
import type { PlantWatch } from './plant-watch.ts';
import type { Step } from './steps.ts';

/** As deep as a variable lies in an object's properties. */
const PROPERTY_DEPTH = 4;

function variablesIn(part: unknown, depth = PROPERTY_DEPTH): VariableRef[] {
  if (typeof part !== 'object' || part === null || depth < 0) return [];
  if ('key' in part && 'name' in part && typeof part.name === 'string') return [part as VariableRef];
  return Object.values(part).flatMap((inner) => variablesIn(inner, depth - 1));
}

/** Expects the object as it is now. The step is made later, without what has turned out to move by itself. */
export function objectExpectation(runtime: Runtime, object: LiveObject, watch: PlantWatch): () => Step {
  runtime.damage.refresh();
  const { object: address, type, visible, enabled, text, value, on, color, backcolor, indication } = stateOf(object);
  const slots = variablesIn(object.node.props).flatMap((variable) => runtime.store.slotOf(variable) ?? []);
  const held = new Set(watch.held);
  const steady = object.node.cells.VarState.trim() === '' ? { visible } : { type };
  const fields = {
    visible,
    ...(object.input && { enabled }),
    ...(!object.values().secret && { text, value }),
    on,
    color,
    backcolor,
    ...(indication !== 'none' && { indication }),
  };
  const shown = Object.fromEntries(Object.entries(fields).filter(([, field]) => field !== undefined));
  return () => ({ expect: { object: address, ...(slots.some((slot) => watch.moves(slot, held)) ? steady : shown) } });
}
