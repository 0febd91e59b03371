import { Listeners } from '../base/listeners.ts';
import { nameKey } from '../base/name-key.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { LiveObject } from '../runtime/stage/live-object.ts';
import type { Write } from '../runtime/stage/variable-store.ts';
import { addressKey } from '../values/address.ts';
import type { UserRequest, WebMIClient } from '../webmi/client.ts';
import { BAD } from '../webmi/data.ts';
import { FaceplateSteps } from './faceplate-steps.ts';
import { InputSteps } from './input-steps.ts';
import { objectExpectation } from './object-expectation.ts';
import { PlantWatch } from './plant-watch.ts';
import type { Forcing, RecordedTest, Step } from './steps.ts';
import { type Moment, Timeline } from './timeline.ts';

/** Writes down a run on the simulator as a screen test. */
export class Recorder {
  readonly onStep = new Listeners();
  readonly #runtime: Runtime;
  readonly #watch: PlantWatch;
  readonly #timeline = new Timeline();
  readonly #faceplates = new FaceplateSteps();
  readonly #start: Omit<RecordedTest, 'steps'>;
  /** The steps that bring a fresh screen to where this one was. */
  readonly #prelude: Step[];
  readonly #unasserted = new WeakSet<Write>();
  readonly #stops: (() => void)[];
  #page: string | null;
  #level: number;
  #isInInput = false;
  #takesLevel = false;
  #hasPasswords = false;
  #isLinked = true;

  private constructor(runtime: Runtime, client: WebMIClient, watch: PlantWatch) {
    const { store, pages, popups } = runtime;
    [this.#runtime, this.#watch] = [runtime, watch];
    [this.#page, this.#level] = [runtime.topPage?.page.name ?? null, runtime.levels.level];
    runtime.abandonInput();
    this.#start = { page: pages.shown[0]?.page.name, given: watch.changedValues() };
    this.#prelude = this.#stepsToNow();
    this.#timeline.add({}, this.#now);
    const inputs = new InputSteps(this.#timeline, (step) => this.add(step));
    watch.onMove = (duration) => this.#timeline.needTime(this.#now, duration);
    this.#stops = [
      runtime.onInput.add((input) => {
        this.#isInInput = true;
        void Promise.resolve().then(() => {
          this.#isInInput = false;
        });
        if (input.kind === 'enter' && input.object.values().secret) this.#hasPasswords = true;
        inputs.take(input);
        this.#faceplates.noteInput(input);
        if (input.kind === 'up') for (const step of this.#faceplates.moves(pages.shown)) this.#append(step);
      }),
      runtime.onChange.add(() => {
        inputs.followPopup(popups.current, Boolean(client.clientVariables.username));
        if (this.#faceplates.follow(pages.shown)) this.add({ key: 'Escape' });
        this.#followScreen();
      }),
      store.onWrite.add((write) => this.#noteWrite(write)),
      store.onWriteFailed.add((write) => this.#unasserted.add(write)),
      client.onUserRequest.add((request) => this.#noteRequest(request)),
      client.onLinkChange((state) => state !== 'connecting' && this.#setLink(state === 'connected')),
      () => watch.stop(),
    ];
  }

  /** `held` are the addresses that are forced. */
  static async start(runtime: Runtime, client: WebMIClient, held: readonly string[]): Promise<Recorder> {
    const watch = new PlantWatch(runtime, held);
    await watch.start();
    return new Recorder(runtime, client, watch);
  }

  /** Without the expectations that come by themselves. */
  get stepCount(): number {
    return this.#timeline.length - 1;
  }

  get hasPasswords(): boolean {
    return this.#hasPasswords;
  }

  get #now(): number {
    return this.#runtime.clock.monotonic();
  }

  /** Call it before the step takes effect. */
  add(step: Step): Moment {
    const hasLevels = this.#level > 0 || this.#runtime.compiled.secrets.size > 0;
    return this.#append(step, { page: this.#page, ...(hasLevels && { level: this.#level }) });
  }

  expectObject(object: LiveObject): void {
    this.#append(objectExpectation(this.#runtime, object, this.#watch));
  }

  force({ variable, value, hold, status }: Forcing): void {
    const watch = this.#watch;
    const [name, key] = [watch.nameOf(variable), addressKey(variable)];
    if (status !== undefined) this.#append({ status: { [name]: status } });
    if (value !== undefined) {
      watch.noteTold(variable, value);
      this.#append({ set: { [name]: value } });
    }
    if (hold === undefined || hold === watch.held.has(key)) return;
    watch.held[hold ? 'add' : 'delete'](key);
    this.#append({ hold: { [name]: hold } });
  }

  /** The simulator's fault. The screen takes a while to notice a server that hangs, but writes fail from now on. */
  setCut(isCut: boolean): void {
    if (isCut || this.#runtime.data.linkState === 'connected') this.#setLink(!isCut);
  }

  /** The simulator's fault that gives every variable a bad status. */
  setAllBad(isBad: boolean): void {
    const { variables } = this.#runtime.compiled.simulation;
    const status = Object.fromEntries(variables.map(({ address }) => [this.#watch.nameOf(address), isBad ? BAD : 0]));
    if (variables.length > 0) this.#append({ status });
  }

  #setLink(isLinked: boolean): void {
    if (isLinked !== this.#isLinked) this.add({ disconnect: !isLinked });
    this.#isLinked = isLinked;
  }

  /** While this is on, a new level is the engineer's choice and so a step, not something to expect. */
  takeLevelAsStep(isOn: boolean): void {
    this.#takesLevel = isOn;
  }

  stop(): RecordedTest {
    for (const stop of this.#stops) stop();
    const { secrets } = this.#runtime.compiled;
    const steps = this.#timeline.steps(this.#now, (write) => {
      const { slot } = write;
      const isSteady = !this.#watch.moves(slot) && !this.#watch.hasMotion(slot);
      return isSteady && !this.#unasserted.has(write) && !secrets.has(addressKey(slot.name)) ? slot.name : undefined;
    });
    return { ...this.#start, steps: [...this.#prelude, ...steps] };
  }

  #append(step: Moment['step'], outcome?: { page: string | null; level?: number }): Moment {
    const moment = this.#timeline.add(step, this.#now, outcome);
    this.onStep.emit();
    return moment;
  }

  #stepsToNow(): Step[] {
    const { data, compiled, pages, language } = this.#runtime;
    const user = compiled.simulation.users?.find(({ name }) => name === data.clientVariables.username);
    const spoken = compiled.languages.find((name) => nameKey(name) === language);
    const held = [...this.#watch.held].map((key) => [this.#watch.nameOf(key), true]);
    const statuses = this.#watch.badStatuses();
    this.#hasPasswords = user !== undefined;
    const steps: (Step | false | '' | undefined)[] = [
      held.length > 0 && { hold: Object.fromEntries(held) },
      statuses.length > 0 && { status: Object.fromEntries(statuses) },
      user && { login: { user: user.name, password: user.password } },
      this.#level > 0 && { level: this.#level },
      (spoken ?? (user?.language && language)) && { language: spoken ?? language },
      ...pages.shown
        .slice(1)
        .flatMap((open): Step[] =>
          open.root.opener
            ? [{ click: open.root.opener.pressed }, ...this.#faceplates.moves([open], true)]
            : [{ open: open.page.name }],
        ),
    ];
    return steps.filter((step) => typeof step === 'object');
  }

  #followScreen(): void {
    const [page, level] = [this.#runtime.topPage?.page.name ?? null, this.#runtime.levels.level];
    if (this.#takesLevel && level !== this.#level) {
      this.#level = level;
      this.#append({ level });
    }
    if (page === this.#page && level === this.#level) return;
    const outcome = this.#timeline.outcomeAt(this.#now);
    if (outcome && page !== this.#page) outcome.page = page;
    if (outcome && level !== this.#level) outcome.level = level;
    [this.#page, this.#level] = [page, level];
  }

  #noteWrite(write: Write): void {
    const { address } = write.slot;
    if (address !== undefined) this.#watch.noteTold(address, write.value);
    if (this.#watch.held.has(addressKey(address ?? '')) || (address !== undefined && !this.#isLinked))
      this.#unasserted.add(write);
    // Scrolling is not recorded, and the test's own scrolling may stop at another row.
    if (this.#runtime.lists.isWriting) this.#unasserted.add(write);
    this.#timeline.outcomeAt(this.#now)?.writes.push(write);
  }

  #noteRequest(request: UserRequest): void {
    // A button or key that acknowledges, or logs in or out, does so again in the test.
    if (this.#isInInput) return;
    if (request.kind === 'acknowledge') this.add({ acknowledge: request.address });
    else if (request.kind === 'logout') this.add({ logout: true });
    else {
      this.#hasPasswords = true;
      this.add({ login: { user: request.user, password: request.password } });
    }
  }
}
