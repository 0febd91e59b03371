import { useEffect, useState } from 'react';
import type { ProjectVariable } from '#shared/compile/project-variable.ts';
import { isSecretVariable } from '#shared/edit/sheets/masking.ts';
import { NO_VALUE_TEXT } from '#shared/paint/marks.ts';
import type { VariableStore } from '#shared/runtime/stage/variable-store.ts';
import { variableRef } from '#shared/values/operand.ts';
import { type Value, valueText } from '#shared/values/value.ts';
import type { DataItem } from '#shared/webmi/data.ts';
import { useStudio } from '../../core/project/studio.ts';
import { useSimulation } from './simulation.ts';

/** A variable on the server that the preview runs on now. */
export function useItem(address: string): DataItem | undefined {
  const data = useSimulation((simulation) => simulation.data);
  const [item, setItem] = useState<DataItem>();
  useEffect(() => {
    setItem(undefined);
    const id = data?.subscribe(address, setItem);
    return () => void (id !== undefined && data?.unsubscribe(id));
  }, [data, address]);
  return item;
}

export function displayText(value: Value | undefined): string {
  if (value === undefined) return NO_VALUE_TEXT;
  return valueText(typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(6)) : value);
}

/** Whether to hide a live value. It is the preview's, which may still know a password by a name that has gone. */
export function useIsSecret(name: string): boolean {
  const wasSecret = useSimulation(({ compiled }) => compiled !== undefined && isSecretVariable(compiled, name));
  return useStudio(({ settled }) => isSecretVariable(settled, name)) || wasSecret;
}

/** Nothing while the value is not good. */
export function useLiveValue(store: VariableStore | undefined, { name, address }: ProjectVariable): Value | undefined {
  const [value, setValue] = useState<Value>();
  // biome-ignore lint/correctness/useExhaustiveDependencies: with another address, the name stands for another slot
  useEffect(() => {
    const slot = store?.slotOf(variableRef(name));
    if (!store || !slot) return setValue(undefined);
    const show = (): void => setValue(slot.good ? slot.last : undefined);
    store.watch(slot, show);
    show();
    return () => store.unwatch(slot, show);
  }, [store, name, address]);
  return value;
}
