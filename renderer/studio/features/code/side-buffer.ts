import type { JournalText } from '#shared/host/recovery-api.ts';
import type { SideFile } from '#shared/host/side-file-api.ts';
import { sideFileKind } from '#shared/project/side-file.ts';
import { withEdit } from '#shared/side-files/edits.ts';
import { callHost, HostError } from '../../core/host/host.ts';
import { ask, tell } from '../../core/host/messages.ts';
import { type Draft, draftChanged, onTyped } from '../../core/project/drafts.ts';
import { readFolderAgain } from '../../core/project/images.ts';
import type { Session } from '../../core/project/session.ts';
import { noteWritten, readSideTexts, useSideTexts, withSideEdits } from '../../core/project/side-texts.ts';
import type { Pane } from './pane.tsx';

const handleNow = (session: Session): string => session.state.file.handle ?? '';

/** The text of a script or test in its editor, and the version on disk that it was edited from. */
export class SideBuffer implements Draft {
  readonly #session: Session;
  readonly #open: (name: string) => Promise<void>;
  readonly #name: string;
  readonly #pane: Pane;
  /** Nothing when the file is gone. */
  #base: SideFile | undefined;
  /** Its text with what has followed the project's edits. Typing is what differs from that. */
  #clean: string | undefined;
  #isEdited = false;

  /** `open` shows another file of the folder. */
  constructor(session: Session, file: SideFile, pane: Pane, open: (name: string) => Promise<void>) {
    this.#session = session;
    this.#open = open;
    this.#name = file.name;
    this.#pane = pane;
    this.#base = file;
    this.#clean = pane.model.getValue();
    pane.model.onDidChangeContent(() => {
      this.#compare();
      onTyped(session).emit();
    });
    pane.onEnd(useSideTexts.of(session).subscribe(({ edits }, previous) => edits !== previous.edits && this.#follow()));
  }

  unsavedText(): JournalText | undefined {
    return this.#isEdited
      ? { kind: 'typed', name: this.#name, from: this.#clean ?? '', to: this.#pane.model.getValue() }
      : undefined;
  }

  /** Typed text stays, and takes the changes around it. */
  #follow(): void {
    const [from, file] = [
      this.#clean,
      useSideTexts
        .of(this.#session)
        .getState()
        .onDisk.find(({ name }) => name === this.#name),
    ];
    if (from === undefined || !file || this.#pane.model.isDisposed()) return;
    [this.#base, this.#clean] = [file, withSideEdits(this.#session, file)];
    this.#pane.replaceText(withEdit(this.#pane.model.getValue(), { from, to: this.#clean }));
    this.#compare();
  }

  isUnsaved(): boolean {
    return this.#isEdited;
  }

  /** Without unsaved text, takes the file as it is now. */
  async refresh(): Promise<void> {
    const base = this.#base;
    const { file } = await callHost('readSideFile', { handle: handleNow(this.#session), name: this.#name });
    if (this.#base === base && !this.#isEdited && file?.stamp !== base?.stamp) this.#take(file);
  }

  save(): Promise<boolean> | undefined {
    return this.#session.state.file.path === undefined ? undefined : this.#save();
  }

  async settle(): Promise<boolean> {
    if (!this.#isEdited) return true;
    const answer = await ask({
      title: `Save the changes to ${this.#name}?`,
      message: 'They are lost if you do not save them.',
      choices: [
        { id: 'discard', label: "Don't save", danger: true },
        { id: 'save', label: 'Save', primary: true },
      ],
    });
    return answer === 'discard' || (answer === 'save' && this.#save());
  }

  async #save(): Promise<boolean> {
    if (!this.#isEdited) return true;
    const [handle, name, shown] = [handleNow(this.#session), this.#name, this.#pane.model.getValue()];
    // What has followed an edit of the project is saved with that, or given up with it.
    const text = withEdit(shown, { from: this.#clean ?? shown, to: this.#base?.text ?? shown });
    try {
      const result = await callHost('writeSideFile', { handle, name, text, stamp: this.#base?.stamp });
      if (result.outcome === 'changed') return await this.#resolveClash(shown);
      [this.#base, this.#clean] = [{ name, text, stamp: result.stamp }, shown];
      noteWritten(this.#session, this.#base, shown);
      this.#compare();
      this.#announce();
      return true;
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      const message = `${error.message} Your text is still here.`;
      await tell({ title: `${name} was not saved`, message });
      return false;
    }
  }

  async #resolveClash(text: string): Promise<boolean> {
    const [handle, name] = [handleNow(this.#session), this.#name];
    const { file } = await callHost('readSideFile', { handle, name });
    if (!file && this.#base) {
      this.#base = undefined;
      return this.#save();
    }
    const answer = await ask({
      title: `${name} was changed by another program`,
      message: "Nothing was written. If you take the file's version, Undo brings yours back.",
      choices: [
        { id: 'theirs', label: "Take the file's" },
        { id: 'copy', label: 'Save mine as a copy', primary: true },
      ],
    });
    if (answer === undefined) return false;
    const copy = answer === 'copy' ? await this.#saveCopy(text) : undefined;
    this.#take(file);
    if (copy !== undefined) await this.#open(copy);
    return true;
  }

  async #saveCopy(text: string): Promise<string> {
    for (let count = 1; ; count++) {
      const name = this.#name.replace(/\.(js|test\.ya?ml)$/i, `-mine${count > 1 ? count : ''}$&`);
      if ((await callHost('writeSideFile', { handle: handleNow(this.#session), name, text })).outcome === 'saved')
        return name;
    }
  }

  #take(file: SideFile | undefined): void {
    const { model } = this.#pane;
    if (model.isDisposed()) return;
    this.#base = file;
    this.#clean = file && withSideEdits(this.#session, file);
    if (this.#clean !== undefined) this.#pane.replaceText(this.#clean);
    void readSideTexts(this.#session);
    this.#compare();
    this.#announce();
  }

  #announce(): void {
    if (sideFileKind(this.#name) === 'script') readFolderAgain(this.#session);
  }

  #compare(): void {
    const { model } = this.#pane;
    const isEdited = !model.isDisposed() && model.getValue() !== this.#clean;
    if (isEdited === this.#isEdited) return;
    this.#isEdited = isEdited;
    draftChanged(this.#session);
  }
}
