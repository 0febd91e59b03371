import { createContext, type ReactElement, type ReactNode, use, useEffect, useMemo, useState } from 'react';
import type { TypedItem } from '#shared/host/plant-api.ts';
import { type Value, valueText } from '#shared/values/value.ts';
import { callHost } from '../../core/host/host.ts';
import { displayText } from '../plant/live-values.ts';

const PAUSE = 300;

/** One of the project's connections, on the open link. */
export interface PlcPlace {
  readonly id: string;
  readonly connection: string;
}

interface Reader extends TypedItem {
  show(value: Value | undefined): void;
}

const Readers = createContext(new Set<Reader>());

/** Reads the values in view together, again and again. They are no variables of the project, so nothing subscribes them. */
export function PlcValues({ id, connection, children }: PlcPlace & { readonly children: ReactNode }): ReactElement {
  const readers = useMemo(() => new Set<Reader>(), []);
  useEffect(() => {
    let isOver = false;
    async function poll(): Promise<void> {
      if (isOver) return;
      const asked = [...readers];
      const items = asked.map(({ item, type }) => ({ item, type }));
      // The bar above says why a connection fails.
      const reply =
        items.length > 0 ? await callHost('readPlc', { id, connection, items }).catch(() => undefined) : undefined;
      for (const [index, reader] of asked.entries())
        if (!isOver && readers.has(reader)) reader.show(reply?.values[index] ?? undefined);
      setTimeout(poll, PAUSE);
    }
    void poll();
    return () => {
      isOver = true;
    };
  }, [id, connection, readers]);
  return <Readers value={readers}>{children}</Readers>;
}

export function PlcValue({ item, type }: TypedItem): ReactElement {
  const readers = use(Readers);
  const [value, show] = useState<Value>();
  useEffect(() => {
    const reader = { item, type, show };
    readers.add(reader);
    return () => {
      readers.delete(reader);
      show(undefined);
    };
  }, [readers, item, type]);
  if (value === undefined) return <span className="list-stale">{displayText(undefined)}</span>;
  return <span title={valueText(value)}>{displayText(value)}</span>;
}
