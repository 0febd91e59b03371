import { nameKey } from '#shared/base/name-key.ts';
import { findPage } from '#shared/compile/compile.ts';
import type { Action } from '#shared/objects/kit/actions.ts';
import type { PlainInput } from '#shared/objects/kit/object-type.ts';
import type { Size } from '#shared/paint/geometry.ts';
import { parseFormat } from '#shared/paint/number-format.ts';
import { timeTypeOf } from '#shared/values/times.ts';
import { KEYPAD_SIZE } from '../base/keypad.ts';
import { branches, type Code, IS_BAD, joined, js, lines, quoted, subscription } from './code.ts';
import { enabledName, guardOf, type Lock } from './locks.ts';
import { Probe } from './probe.ts';
import { type Subject, Untranslatable } from './subject.ts';
import { isTooWide, Writes } from './writes.ts';

/** What an object's actions depend on beyond its own row. */
export interface Setting {
  /** Its own, and those of the groups around it. */
  readonly locks: readonly Lock[];
  /** It is on a window or a faceplate. */
  readonly isInWindow: boolean;
  /** Has the faceplate exported with the arguments of the object's instance. */
  faceplate(name: string): Size;
}

const CLOSE = js`webMI.display.closeWindow();`;
const sizeIn = ({ width, height }: Size): Code => js`width: ${width}, height: ${height}`;

/** Does in a script what an object does when it is pressed: all of it, or it throws. */
class InputScript {
  readonly #subject: Subject;
  readonly #input: PlainInput;
  readonly #setting: Setting;
  readonly #writes: Writes;

  constructor(subject: Subject, input: PlainInput, setting: Setting) {
    this.#subject = subject;
    this.#input = input;
    this.#setting = setting;
    this.#writes = new Writes(subject, input);
  }

  write(): Code {
    const subject = this.#subject;
    const { locks } = this.#setting;
    const { isMomentary } = this.#input;
    const refusal = locks.length > 0 ? js`if (!${enabledName(subject)}()) return;` : [];
    const [hold, click] = [isMomentary ? this.#hold(refusal) : [], this.#click()];
    return lines(
      locks.length > 0 ? guardOf(locks, subject, isMomentary ? js`${subject.name}_release();` : []) : [],
      this.#writes.subscriptions,
      hold,
      click.length > 0 ? this.#on('click', lines(refusal, click)) : [],
    );
  }

  #on(event: string, body: Code, parameter = ''): Code {
    return lines(js`webMI.addEvent(${quoted(this.#subject.id)}, "${event}", function (${parameter}) {`, body, js`});`);
  }

  /** The release is owed until the server has taken it, and is sent again when the variable shows that it has not. */
  #hold(refusal: Code): Code {
    const { name, id } = this.#subject;
    const writes = this.#writes;
    const target = writes.target();
    const [held, owed, release] = [`${name}_isHeld`, `${name}_owesRelease`, `${name}_release`];
    const press = lines(
      js`if (e.button) return;`,
      refusal,
      writes.checked(() => writes.constantCheck(1, target)),
      js`${held} = ${owed} = true;`,
      js`webMI.data.write(${target.address}, ${writes.constant(1, target)});`,
    );
    return lines(
      js`var ${held} = false, ${owed} = false;`,
      js`function ${release}() {`,
      js`if (!${owed}) return;`,
      js`${held} = false;`,
      js`webMI.data.write(${target.address}, ${writes.constant(0, target)}, function (results) {`,
      js`if (!${held} && results && results[0] && !results[0].error) ${owed} = false;`,
      js`});`,
      js`}`,
      this.#on('pointerdown', press, 'e'),
      ...['pointerup', 'pointerleave', 'pointercancel'].map(
        (event) => js`webMI.addEvent(${quoted(id)}, "${event}", ${release});`,
      ),
      js`if (typeof window != "undefined") webMI.addEvent(window, "blur", ${release});`,
      js`webMI.addOnunload(${release});`,
      subscription(
        target.address,
        lines(js`if (${held} || ${IS_BAD}) return;`, js`if (e.value == 1) ${release}();`, js`else ${owed} = false;`),
      ),
    );
  }

  /** Of a list with several entries, the value picks one. */
  #click(): Code {
    const { actions } = this.#input;
    const { value } = this.#subject.node.props;
    if (actions.length < 2 || !value) return this.#list(actions[0] ?? []);
    let index = '';
    this.#writes.restart();
    const check = this.#writes.checked(() => {
      index = this.#writes.read(value, 'value');
      return [];
    });
    return lines(
      check,
      branches(actions.map((own, at) => ({ condition: js`${index} == ${at}`, body: this.#list(own) }))),
    );
  }

  #list(actions: readonly Action[]): Code {
    this.#writes.restart();
    if (actions.slice(0, -1).some(({ kind }) => kind === 'entry'))
      throw new Untranslatable('other actions wait for its entry');
    const all = actions.map((action) => this.#action(action));
    // A display that has gone may run no more of its script.
    const leaves = (code: Code): boolean =>
      code.includes(CLOSE[0] ?? '') || code.includes('webMI.display.openDisplay(');
    return lines(...all.filter((code) => !leaves(code)), ...all.filter(leaves));
  }

  #action(action: Action): Code {
    const { compiled, page } = this.#subject;
    switch (action.kind) {
      case 'set':
      case 'step':
      case 'toggle':
        return this.#writes.statements(action);
      case 'entry':
        return this.#writes.checked(() => this.#entry());
      case 'page':
        return this.#open(action.name);
      case 'homePage':
        return this.#open(compiled.pages[0]?.name ?? '');
      case 'faceplate': {
        const size = this.#setting.faceplate(action.group);
        return js`webMI.display.openWindow({${{ kind: 'faceplate', name: action.group }}, ${sizeIn(size)}});`;
      }
      case 'close':
      case 'previousPage':
        if (this.#setting.isInWindow && nameKey(('name' in action && action.name) || page) === page) return CLOSE;
        throw new Untranslatable(action.kind === 'close' ? 'it closes another window' : 'it goes back a page');
      case 'login':
        return js`webMI.data.login();`;
      case 'logout':
        return js`webMI.data.logout();`;
      case 'color':
      case 'backcolor':
      case 'flash':
        return [];
      default:
        throw new Untranslatable(`a script cannot ${OTHER_ACTIONS[action.kind]}`);
    }
  }

  #open(name: string): Code {
    const { compiled } = this.#subject;
    const page = findPage(compiled, name);
    if (!page) throw new Untranslatable(`there is no page ${name}`);
    const link = { kind: 'page', name: page.name } as const;
    const { box } = page.root;
    if (page.isWindow && page !== compiled.pages[0])
      return js`webMI.display.openWindow({display: ${link}, x: ${box.x}, y: ${box.y}, ${sizeIn(box)}});`;
    return lines(js`webMI.display.openDisplay(${link});`, this.#setting.isInWindow ? CLOSE : []);
  }

  /** The keypad is told the locks, since they may close while it is open. */
  #entry(): Code {
    const { node } = this.#subject;
    const target = this.#writes.target();
    const { type } = target;
    const format = parseFormat(node.type.formatOf?.(node.props, new Probe(this.#subject)) ?? node.cells.Text)?.type;
    const isNumber = type ? type.kind === 'real' || type.kind === 'integer' : format !== 's';
    if (!isNumber || isTooWide(type) || timeTypeOf(type) || !/^[difegs]$/.test(format ?? 'd'))
      throw new Untranslatable('the keypad takes only decimal numbers');
    const { locks } = this.#setting;
    if (new Set(locks.map(({ kind }) => kind)).size < locks.length)
      throw new Untranslatable('the keypad takes only one lock of each kind');
    const [min, max] = [this.#writes.end('limit1', target), this.#writes.end('limit2', target)];
    const ofLock = (lock: Lock): Code => {
      if (lock.kind === 'right') return js`right: ${lock.right}`;
      if (lock.kind === 'activation') return js`activeNode: ${lock.address}, activeValue: ${lock.value}`;
      return lock.kind === 'state' ? js`${lock.isInverted ? 'invertedStateNode' : 'stateNode'}: ${lock.address}` : [];
    };
    const query = [
      js`base: ${target.address}`,
      min ? js`min: ${min}` : [],
      max ? js`max: ${max}` : [],
      type?.kind === 'integer' ? js`whole: "true"` : [],
      ...locks.map(ofLock),
    ];
    const options = js`display: ${{ kind: 'keypad', name: '' }}, query: {${joined(query, ', ')}}`;
    return js`webMI.display.openWindow({${options}, ${sizeIn(KEYPAD_SIZE)}, modal: true});`;
  }
}

const OTHER_ACTIONS = {
  addressed: 'address a list, trend or recipe',
  exit: 'end the application',
  changePassword: 'change a password',
  commit: 'send a consistency group',
  discard: 'drop a consistency group',
  language: 'switch the language',
  level: 'set the password level',
};

export function scriptedInput(subject: Subject, input: PlainInput, setting: Setting): Code {
  return new InputScript(subject, input, setting).write();
}
