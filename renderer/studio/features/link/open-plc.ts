import { secretAddresses } from '#shared/analysis/security/password-variables.ts';
import { sentenceOf } from '#shared/base/message.ts';
import { type Connection, type LinkNews, newsPath } from '#shared/host/link-api.ts';
import type { Runtime } from '#shared/runtime/runtime.ts';
import type { WebMIClient } from '#shared/webmi/client.ts';
import { callHost } from '../../core/host/host.ts';
import { notify } from '../../core/host/messages.ts';
import { onScriptEdit, useImages } from '../../core/project/images.ts';
import type { Session } from '../../core/project/session.ts';
import type { StudioState } from '../../core/project/studio-state.ts';
import { ArmingGate } from '../plant/arming-gate.ts';
import { connectToPlc } from '../plant/host-client.ts';
import { useLink } from '../plant/link-state.ts';
import { beforePagesOpen, useSimulation } from '../plant/simulation.ts';
import { actsOnOpening, hasDisplayScripts } from './project-facts.ts';

/** The studio's side of one connection: its client, and all that ends its arming. */
export class OpenPlc {
  readonly #session: Session;
  readonly client: WebMIClient;
  readonly #id: string;
  readonly #gate = new ArmingGate();
  readonly #end = new AbortController();
  readonly #news: WebSocket;
  readonly #stops: (() => void)[];
  #changes = 0;
  #hidden = '';

  /** `onEnded`: the host has let go of the connection. */
  constructor(session: Session, id: string, { name, timeout }: Connection, onEnded: () => void) {
    this.#session = session;
    this.#id = id;
    this.#news = new WebSocket(`ws://${location.host}${newsPath(id)}`);
    this.#news.onmessage = ({ data }) => this.#hear(JSON.parse(data));
    this.#news.onclose = onEnded;
    this.client = connectToPlc(session, {
      id,
      name,
      timeout: timeout * 1000,
      gate: this.#gate,
      signal: this.#end.signal,
      onUnsent: (form, reason) => this.#logUnsent(form, reason),
    });
    this.#stops = [
      session.subscribe((state, previous) => this.#followProject(state, previous)),
      this.client.onLinkChange((state) => {
        if (state === 'connected') useLink.of(session).setState({ fault: undefined });
        else this.disarm('The link to the PLC was lost.');
      }),
      beforePagesOpen(session).add(() => {
        if (actsOnOpening(session.state.compiled)) this.disarm('This project acts by itself when pages open.');
      }),
      // An edited script is an edit of the project, and must not reach a machine untried.
      onScriptEdit(session).add(() => this.disarm()),
      useImages.of(session).subscribe(({ store }, previous) => store !== previous.store && this.#scriptsAreRead()),
      useSimulation
        .of(session)
        .subscribe(({ runtime }, previous) => runtime !== previous.runtime && this.#logRefusals(runtime)),
    ];
    window.addEventListener('focus', () => this.#scriptsAreRead(), { signal: this.#end.signal });
    this.#hideSecrets().catch(ignoreEnded);
  }

  /** Arms only if nothing that disarms has happened since the user was asked. */
  async arm(confirm: () => Promise<boolean>): Promise<void> {
    const changes = this.#changes;
    if (!(await confirm())) return;
    await this.#hideSecrets();
    const { token } = await callHost('armPlc', { id: this.#id });
    // The preview may be an edit behind, and its scripts start anew when it catches up.
    const isCurrent = useSimulation.of(this.#session).getState().compiled === this.#session.state.compiled;
    if (changes === this.#changes && isCurrent && this.client.linkState === 'connected') {
      this.#gate.token = token;
      useLink.of(this.#session).setState({ isArmed: true });
    } else {
      notify('warning', 'Writes were not armed: the project or the link changed meanwhile.');
      await callHost('disarmPlc', { id: this.#id, token });
    }
  }

  /** Takes effect before it returns. With a reason, the user is told. */
  disarm(reason?: string): void {
    this.#changes++;
    const { token } = this.#gate;
    if (token === undefined) return;
    const { runtime } = useSimulation.of(this.#session).getState();
    this.#gate.token = undefined;
    useLink.of(this.#session).setState({ isArmed: false });
    runtime?.abandonInput();
    callHost('disarmPlc', { id: this.#id, token }).catch(ignoreEnded);
    if (reason) notify('warning', `Writes are disarmed. ${reason}`);
  }

  /** Waits for a release that is on its way, and deletes the session. */
  async close(): Promise<void> {
    this.disarm();
    for (const stop of this.#stops) stop();
    this.#news.onclose = null;
    await this.client.close();
    this.#end.abort();
    await callHost('disconnectPlc', { id: this.#id }).catch(ignoreEnded);
    this.#news.close();
  }

  #followProject(state: StudioState, previous: StudioState): void {
    if (state.compiled !== previous.compiled || state.history.project !== previous.history.project)
      this.disarm('The project has changed.');
    // The preview takes a version only after it has settled, so the host knows its secrets before they are asked for.
    if (state.settled !== previous.settled) this.#hideSecrets().catch(ignoreEnded);
  }

  /** The player reads scripts anew when the window is back in front, and starts one that was edited meanwhile. */
  #scriptsAreRead(): void {
    const { compiled, settled } = this.#session.state;
    // A version that is still being compiled may have scripts.
    if (compiled !== settled || hasDisplayScripts(settled)) this.disarm('The scripts may have been edited.');
  }

  /** Without a link the runtime refuses a press by itself, and no write comes of it. */
  #logRefusals(runtime: Runtime | undefined): void {
    if (runtime?.data !== this.client) return;
    runtime.onRefusal.add(({ message }) => {
      if (this.client.linkState !== 'connected' && message.code === 'not-written')
        this.#logUnsent('', sentenceOf(message));
    });
  }

  #logUnsent(form: string, reason: string): void {
    callHost('logUnsentWrite', { id: this.#id, form, reason }).catch(ignoreEnded);
  }

  async #hideSecrets(): Promise<void> {
    const addresses = secretAddresses(this.#session.state.compiled);
    if (addresses.join() === this.#hidden) return;
    await callHost('hidePlcValues', { id: this.#id, addresses });
    this.#hidden = addresses.join();
  }

  #hear(news: LinkNews): void {
    if (news.kind === 'logged')
      useLink.of(this.#session).setState(({ logRevision }) => ({ logRevision: logRevision + 1 }));
    else if (news.kind === 'warning') notify('error', news.message);
    else if (news.kind === 'plcs')
      useLink
        .of(this.#session)
        .setState(({ plant }) => (plant?.id === this.#id ? { plant: { ...plant, statuses: news.statuses } } : {}));
    else if (news.kind === 'disarmed' && news.token === this.#gate.token) this.disarm(news.reason);
    else if (news.kind === 'fault' && useSimulation.of(this.#session).getState().data === this.client) {
      useLink.of(this.#session).setState({ fault: news.message });
    }
  }
}

/** These calls fail only when the host or the connection has gone, which the closing of the news socket tells. */
function ignoreEnded(): void {}
