// A `webMI` object of our own for the browser: the calls that exported displays make, on top of our client.
// It follows what public displays suggest that those calls do. It is not atvise's, which was never run.
import { ATVISE_NAMESPACE, OBJECT_DISPLAY_FOLDER, PAGE_DISPLAYS, PROJECT_LIBRARY } from '#shared/atvise/controls.ts';
import { rescale, sprintf } from '#shared/scripts/formatting.ts';
import { hasRight } from '#shared/values/simulation.ts';
import { DisplayData } from '#shared/webmi/display-data.ts';
import { connectTo } from '../../renderer/player/connection.ts';

type Query = Readonly<Record<string, unknown>>;

/** The page, or a window above it. */
interface Frame {
  readonly element: HTMLElement;
  readonly unloads: (() => void)[];
}

interface WindowOptions {
  readonly display: string;
  readonly query?: Query;
  readonly x?: number;
  readonly y?: number;
}

const client = connectTo('');
const frames = new Set<Frame>();

async function load(address: string): Promise<Element> {
  const path = address.replace(PAGE_DISPLAYS, '').replace(PROJECT_LIBRARY, `${OBJECT_DISPLAY_FOLDER}/`);
  const response = await fetch(`${path}.svg`);
  const parsed = new DOMParser().parseFromString(await response.text(), 'image/svg+xml');
  if (!response.ok || parsed.querySelector('parsererror')) throw new Error(`${address} is no display.`);
  return parsed.documentElement;
}

/** Fills in the placeholders, and gives the arguments with the defaults. */
function substitute(root: Element, given: Query): Query {
  const query: Record<string, unknown> = { ...given };
  const values = new Map<string | null, string>();
  for (const parameter of root.getElementsByTagNameNS(ATVISE_NAMESPACE, 'parameter')) {
    const name = parameter.getAttribute('name') ?? '';
    query[name] = String(given[name] ?? parameter.getAttribute('defaultvalue'));
    values.set(parameter.getAttribute('substitute'), String(query[name]));
  }
  const filled = (text: string): string => text.replace(/\$\w+\$/g, (token) => values.get(token) ?? token);
  for (const element of root.querySelectorAll('*')) {
    for (const attribute of element.attributes) attribute.value = filled(attribute.value);
    if (element.localName === 'text') element.textContent = filled(element.textContent ?? '');
  }
  return query;
}

function argumentsOf(instance: Element, outer: Query): Query {
  const pairs = [...instance.getElementsByTagNameNS(ATVISE_NAMESPACE, 'argument')].map((argument) => {
    const around = (name: string): unknown => outer[argument.getAttribute(name) ?? ''] ?? '';
    return [
      argument.getAttribute('name'),
      `${around('prefix')}${argument.getAttribute('value') ?? ''}${around('postfix')}`,
    ];
  });
  return Object.fromEntries(pairs);
}

function webMIFor(elements: ReadonlyMap<string, Element>, query: Query, frame: Frame, loads: (() => void)[]): object {
  const data = new DisplayData(client);
  const listening = new AbortController();
  const unloads: (() => void)[] = [];
  frame.unloads.push(() => {
    for (const unload of unloads) unload();
    listening.abort();
    data.dispose();
  });
  const elementOf = (id: string): Element => {
    const element = elements.get(id);
    if (!element) throw new Error(`There is no element "${id}".`);
    return element;
  };
  const setter = (name: string) => (id: string, value: unknown) => elementOf(id).setAttribute(name, String(value));
  return {
    data,
    query,
    gfx: {
      setText: (id: string, text: unknown) => elementOf(id).replaceChildren(String(text)),
      setVisible: (id: string, isVisible: unknown) => setter('visibility')(id, isVisible ? 'inherit' : 'hidden'),
      setFill: setter('fill'),
      setStroke: setter('stroke'),
      setMoveY: (id: string, y: number) => setter('transform')(id, `translate(0 ${y})`),
      setX: setter('x'),
      setY: setter('y'),
      setWidth: setter('width'),
      setHeight: setter('height'),
    },
    display: {
      openDisplay: (display: string, given: Query = {}) => openDisplay(display, given),
      openWindow: (options: WindowOptions) => open(options),
      closeWindow: () => close(frame),
    },
    // Only the library's controls listen, and they are not here.
    trigger: { fire: () => undefined },
    addEvent(target: string | Window | DisplayData, name: string, listener: () => void) {
      if (target instanceof DisplayData) target.addEventListener('clientvariableschange', listener);
      else
        (typeof target === 'string' ? elementOf(target) : target).addEventListener(name, listener, {
          signal: listening.signal,
        });
    },
    addOnload: (task: () => void) => loads.push(task),
    addOnunload: (task: () => void) => unloads.push(task),
    hasRight: (right: string) => hasRight(client.clientVariables.right ?? [], right),
    sprintf: (format: string, ...values: unknown[]) => sprintf(format, values),
    translate: (...numbers: unknown[]) => rescale(numbers.map(Number)),
  };
}

/** Puts a display into `host`. Each element gets a `data-path`, such as `pump_2/start`. Gives the function that runs the scripts. */
async function build(address: string, given: Query, host: Element, path: string, frame: Frame): Promise<() => void> {
  const root = await load(address);
  const query = substitute(root, given);
  const source = root.querySelector('script')?.textContent ?? '';
  root.querySelector('script')?.remove();
  const elements = new Map([...root.querySelectorAll('[id]')].map((element) => [element.id, element]));
  for (const [id, element] of elements) element.setAttribute('data-path', path + id);
  const inner = await Promise.all(
    [...root.querySelectorAll('svg')].flatMap((instance) => {
      const target = instance.getAttribute('xlink:href') ?? '';
      const isOurs = target.startsWith(PROJECT_LIBRARY);
      return isOurs ? build(target, argumentsOf(instance, query), instance, `${path}${instance.id}/`, frame) : [];
    }),
  );
  host.append(...(host === frame.element ? [root] : root.children));
  return () => {
    for (const start of inner) start();
    const loads: (() => void)[] = [];
    new Function('webMI', source)(webMIFor(elements, query, frame, loads));
    for (const task of loads) task();
  };
}

function close(frame: Frame): void {
  for (const unload of frame.unloads.splice(0)) unload();
  frame.element.remove();
  frames.delete(frame);
}

async function open({ display, query = {}, x = 300, y = 60 }: WindowOptions): Promise<void> {
  const frame = { element: document.createElement('div'), unloads: [] };
  frame.element.style.cssText = `position: absolute; left: ${x}px; top: ${y}px; background: white`;
  frame.element.dataset.display = display.split('.').at(-1);
  const start = await build(display, query, frame.element, '', frame);
  frames.add(frame);
  document.body.append(frame.element);
  start();
}

function openDisplay(display: string, query: Query): Promise<void> {
  for (const frame of frames) close(frame);
  return open({ display, query, x: 0, y: 0 });
}

Object.assign(window, { webMIClient: client });
void openDisplay(PAGE_DISPLAYS + location.hash.slice(1), {});
