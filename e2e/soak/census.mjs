/** Counts the objects in `this` by class, and plain ones by their first keys. It runs in the inspected program. */
function countKinds() {
  const counts = Object.create(null);
  for (const object of this) {
    let kind = 'unknown';
    try {
      kind = Object.getPrototypeOf(object).constructor.name;
      if (kind === 'Object') kind = `{${Object.keys(object).slice(0, 3).join().slice(0, 60)}}`;
    } catch {
      // Another window's objects may refuse to be looked at.
    }
    counts[kind] = (counts[kind] ?? 0) + 1;
  }
  return JSON.stringify(counts);
}

/**
 * The objects that are left after a garbage collection, by kind.
 * @param {(method: string, parameters?: object) => Promise<unknown>} send Speaks the DevTools protocol.
 * @returns {Promise<Record<string, number>>}
 */
export async function census(send) {
  // Objects and elements that hold each other take more than one collection to go.
  for (let turn = 0; turn < 2; turn++) await send('HeapProfiler.collectGarbage');
  const objectGroup = 'census';
  const { result: root } = await send('Runtime.evaluate', { expression: 'Object.prototype', objectGroup });
  const { objects } = await send('Runtime.queryObjects', { prototypeObjectId: root.objectId, objectGroup });
  const functionDeclaration = String(countKinds);
  const { result } = await send('Runtime.callFunctionOn', { objectId: objects.objectId, functionDeclaration });
  await send('Runtime.releaseObjectGroup', { objectGroup });
  await send('HeapProfiler.collectGarbage');
  return JSON.parse(result.value);
}
