import { useEffect, useState } from 'react';
import { NO_VALUE_TEXT } from '#shared/paint/marks.ts';
import { type Value, valueText } from '#shared/values/value.ts';
import type { DataItem } from '#shared/webmi/data.ts';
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
