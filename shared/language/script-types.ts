export type ScriptKind = 'display' | 'server';

/** Starts a server script that no row names yet. */
export const SERVER_SCRIPT_MARK = '// Server script';

/** By its path from the global object: its help, then its type or each of its signatures. */
type Members = Readonly<Record<string, readonly [help: string, ...signatures: string[]]>>;

const LOG = '(...values: any[]): void';
const done = (reply = 'Reply'): string => `callback?: (reply: ${reply}) => void`;

const CONSOLE: Members = {
  'console.log': ['Writes to the Console panel.', LOG],
  'console.info': ['The same as log.', LOG],
  'console.debug': ['The same as log.', LOG],
  'console.warn': ['Writes a warning to the Console panel.', LOG],
  'console.error': ['Writes an error to the Console panel. The script goes on.', LOG],
};

const DATA: Members = {
  read: [
    'Reads once.',
    '(address: Address, callback: (item: Item) => void): void',
    '(addresses: Address[], callback: (items: Item[]) => void): void',
  ],
  write: [
    'Writes once, or is refused. Without a callback, the operator is told of a refusal.',
    `(address: Address | Address[], value: Value, ${done('Outcome[]')}): void`,
  ],
  subscribe: [
    'Gives the present value, each change, and a bad status. Returns an id for unsubscribe.',
    '(address: Address, callback: (item: Item) => void): number',
  ],
  subscribeBlock: [
    'Gives the values and then the alarms, once all are known.',
    '(addresses: Address[], alarms: string[] | null | undefined, callback: (items: (Item & Reply)[]) => void): number',
  ],
  unsubscribe: ['Ends a subscribe or a subscribeBlock.', '(id: number): void'],
  call: ["Calls a server's method.", `(name: string, args?: object | null, ${done()}): void`],
  customRequest: [
    'Sends a request to a path on the connected server, and follows no redirect. The headers can set responseType.',
    `(method: string, path: string, ${done('any')}): void`,
    `(method: string, path: string, headers: string | object, ${done('any')}): void`,
    `(method: string, path: string, headers: string | object, body: any, callback?: (reply: any, unfinished?: object) => void): void`,
  ],
  getRights: [
    'Asks which rights the user has to a variable, or whether they have all of these.',
    `(address: Address | Address[], ${done('any')}): void`,
    `(address: Address | Address[], rights: any, ${done('any')}): void`,
  ],
  queryFilter: [
    'Searches the history. The reply has result and continuationpoint.',
    `(filter: Filter, ${done()}): void`,
  ],
  readFilter: [
    'Reads the present values, or the running aggregates, that pass a filter.',
    `(filter: Filter, ${done()}): void`,
  ],
  queryNext: ['Goes on with a query.', `(continuationPoint: number, ${done()}): void`],
  queryRelease: ['Gives up a query.', '(continuationPoint: number): void'],
  subscribeFilter: [
    'Gives each value, alarm or event that passes a filter.',
    '(filter: Filter, callback: (item: Reply) => void): number',
  ],
  unsubscribeFilter: ['Returns whether there was such a subscription.', '(id: number): boolean'],
  pause: ["Holds back this script's updates. The page's objects go on.", '(): void'],
  resume: ['Ends a pause, and brings the present values.', '(): void'],
  isPaused: ['Whether this script has paused.', '(): boolean'],
  login: [
    'Logs a user in. Without arguments, it asks the operator.',
    `(user?: string, password?: string, ${done()}): void`,
    `(user: string, password: string, data: object, ${done()}): void`,
  ],
  logout: ['Logs the user out.', `(${done()}): void`],
  changeemail: ["Changes the user's e-mail address.", `(address: string, ${done()}): void`],
  changepassword: [
    "Changes a user's password.",
    `(user: string, oldPassword: string, newPassword: string, ${done()}): void`,
    `(user: string, oldPassword: string, newPassword: string, data: object, ${done()}): void`,
  ],
  twofactorLogin: ['Finishes a login with its one-time code.', `(code: string, ${done()}): void`],
  twofactorSendMail: ['Has a one-time code sent.', `(${done()}): void`],
  twofactorGetOTPAuth: [
    'Gets the QR code (0) or the seed (1) for an authenticator.',
    `(type: number | string, ${done()}): void`,
  ],
  addEventListener: [
    'For clientvariableschange: tells who is logged in, and of other client variables.',
    '(name: "clientvariableschange", callback: (variables: Reply) => void): void',
  ],
  loadScript: [
    'Runs a library here: a file of the project, else a path on the connected server.',
    '(url: string, callback?: (url: string, wasLoaded: boolean) => void): void',
  ],
};

const TIMER = '(callback: (...args: any[]) => void, milliseconds?: number, ...args: any[]): number';

const setNumber = (help: string): Members[string] => [help, '(id: string, value: number): void'];
const getNumber = (help: string): Members[string] => [help, '(id: string): number'];

const GFX: Members = {
  setText: ['Shows a text. T{key} is translated.', '(id: string, text: any): void'],
  setFill: [
    'Sets the fill of a shape or button, or the colour of a label.',
    '(id: string, color: string | object): void',
  ],
  setStroke: ['Sets the colour of the outline.', '(id: string, color: string | object): void'],
  setVisible: [
    'Shows or hides an object. A value such as {0: true, 500: false} makes it blink.',
    '(id: string, visible: any): void',
  ],
  setStrokeWidth: setNumber('Sets the width of the line of a shape.'),
  setX: setNumber('Sets the left edge.'),
  setY: setNumber('Sets the top edge.'),
  setWidth: setNumber('Sets the width.'),
  setHeight: setNumber('Sets the height.'),
  setMoveX: setNumber('Moves it to the right of its place, in pixels.'),
  setMoveY: setNumber('Moves it down from its place, in pixels.'),
  setScaleX: setNumber('Scales its width about its middle.'),
  setScaleY: setNumber('Scales its height about its middle.'),
  setRotation: setNumber('Turns a shape, symbol or label clockwise, in degrees.'),
  getText: ['The text that it shows.', '(id: string): string'],
  getFill: ['Its fill.', '(id: string): string'],
  getStroke: ['The colour of its outline.', '(id: string): string'],
  getVisible: ['Whether it is shown.', '(id: string): boolean'],
  getX: getNumber('Its left edge.'),
  getY: getNumber('Its top edge.'),
  getWidth: getNumber('Its width.'),
  getHeight: getNumber('Its height.'),
  alias: [
    'Gives one ID to several objects, or to a group instance. The placing can set the origin to scale and turn about, and a scale for lengths.',
    '(id: string, objects: string[], placing?: { origin?: { x: number; y: number }; scale?: { x: number; y: number } }): void',
  ],
};

export const SCRIPT_MEMBERS: Readonly<Record<ScriptKind, Members>> = {
  display: {
    ...CONSOLE,
    ...Object.fromEntries(Object.entries(DATA).map(([name, member]) => [`webMI.data.${name}`, member])),
    ...Object.fromEntries(Object.entries(GFX).map(([name, member]) => [`webMI.gfx.${name}`, member])),
    'webMI.display.openDisplay': [
      "Opens a page. The parameters go to its script's webMI.query.",
      '(page: string, parameters?: object | null, frame?: string): void',
    ],
    'webMI.display.openWindow': [
      'Opens a page that is a window, or a faceplate of this instance. The options are display and query.',
      '(options: { display: string; query?: object; [name: string]: any }): void',
    ],
    'webMI.display.closeWindow': ['Closes the window or faceplate that this script is in.', '(): void'],
    'webMI.sprintf': ['Formats as in C, such as "%5.1f bar".', '(format: string, ...values: any[]): string'],
    'webMI.translate': [
      'Maps a value from one range to another, or looks a text up in the Text sheet.',
      '(value: number, from: number, to: number, low: number, high: number): number',
      '(key: string): string',
    ],
    'webMI.hasRight': ['Whether the user who is logged in has this right.', '(right: string): boolean'],
    'webMI.trigger.fire': [
      "Fires a trigger. The target is an object's address; without one, only scripts hear it.",
      '(name: Trigger, value?: any, target?: string): void',
    ],
    'webMI.trigger.connect': [
      'Listens to a trigger. Without a target it hears all objects and scripts.',
      '(name: Trigger, callback: (event: { name: string; value: any; id: string }) => void, target?: string): void',
    ],
    'webMI.addOnload': ['Runs after the file has run.', '(callback: () => void): void'],
    'webMI.addOnunload': ['Runs when the page is closed.', '(callback: () => void): void'],
    'webMI.addEvent': [
      'Listens to click, mousedown or mouseup on an object, unless it is locked, or to an event of webMI.data.',
      '(id: string, name: Press | Press[], callback: (event: { type: string; id: string }) => void): void',
      '(target: unknown, name: "clientvariableschange" | "onload" | "onunload" | "load" | "unload", callback: (event: Reply) => void): void',
    ],
    'webMI.query': [
      "In a group, base and text are VarValue and Text of the $Group row, with the instance's arguments. Also what Query= names.",
      ': { base: string; text: string; [name: string]: any }',
    ],
    alert: ['Shows a notice for a few seconds. The script goes on.', '(text?: any): void'],
    setTimeout: ['Runs once, later.', TIMER],
    setInterval: ['Runs again and again, at most every 10 ms.', TIMER],
    clearTimeout: ['Stops a timer.', '(id?: number): void'],
    clearInterval: ['Stops a timer.', '(id?: number): void'],
  },
  server: {
    ...CONSOLE,
    read: ["A variable's value. An unknown address throws.", '(address: Address): any'],
    write: ['Writes a variable. A value that does not fit throws.', '(address: Address, value: Value): void'],
    status: ["A variable's OPC UA status; 0 is good.", '(address: Address): number'],
    setStatus: ['Gives a variable an OPC UA status.', '(address: Address, code: number): void'],
    state: ['Kept from one run to the next.', ': Record<string, any>'],
    elapsed: ['In a process model: the seconds since its last step.', ': number'],
    args: ['In a method: its arguments, as text.', ': Record<string, any>'],
    readFile: [
      "A text, XML, HTML, PDF or image file of the project's folder. Binary gives one letter for each byte.",
      '(name: string, format?: "binary" | "utf8"): string',
    ],
    InputFileStream: [
      "As readFile, in the manual's form.",
      ': new (name: string, format?: string) => { open(): void; read(): string; close(): void }',
    ],
    'h.request': ['In a method: getvalues has its arguments.', ': { getvalues: Record<string, any> }'],
    'h.response.setHeader': ['Sets the Content-Type of the reply to a GET.', '(name: string, value: string): void'],
    'h.response.write': ['Adds to the reply to a GET.', '(content: string, format?: string): void'],
    user: ['In a method: the caller. The name is empty without a login.', ': { name: string; rights: string[] }'],
  },
};

const TYPES = `
type Value = boolean | number | bigint | string | Value[];
type Trigger = "com.atvise.setActive" | "setValue" | "valuechanged" | (string & {});
type Press = "click" | "mousedown" | "mouseup" | "touchstart" | "touchend" | "pointerdown" | "pointerup";
type Filter = Record<string, any>;
interface Outcome {
  /** Absent or 0 when it went well. */
  error?: number;
  errorstring?: string;
}
interface Reply extends Outcome { [name: string]: any }
interface Item extends Outcome {
  address: string;
  type: number;
  /** Check the status before you trust it. */
  value: any;
  /** The OPC UA status; absent or 0 is good. */
  status?: number;
  /** In milliseconds since 1970. */
  timestamp: number;
  description?: any;
}`;

/** TypeScript declarations of what a script can reach. The addresses are offered; others are accepted too. */
export function scriptDeclarations(kind: ScriptKind, addresses: readonly string[]): string {
  const members = Object.entries(SCRIPT_MEMBERS[kind]).map(([path, [help, ...signatures]]) => {
    const names = path.split('.');
    const name = names.pop();
    const lead = names.length > 0 ? '' : 'declare ';
    const body = signatures.map(
      (text) => `/** ${help} */\n${lead}${text.startsWith(':') ? 'const' : 'function'} ${name}${text};`,
    );
    return names.length > 0 ? `declare namespace ${names.join('.')} {\n${body.join('\n')}\n}` : body.join('\n');
  });
  const address = [...addresses.map((one) => JSON.stringify(one)), '(string & {})'].join(' | ');
  return [`type Address = ${address};`, TYPES, ...members].join('\n');
}
