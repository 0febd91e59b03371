import { ChevronDown } from 'lucide-react';
import { type FormEvent, type ReactElement, useEffect, useMemo, useState } from 'react';
import { NO_FOLDER, sideFileNameFault } from '#shared/host/side-file-api.ts';
import type { Project } from '#shared/project/document.ts';
import { sideFileKind } from '#shared/project/side-file.ts';
import { testText } from '#shared/recording/test-text.ts';
import { withIds } from '#shared/side-files/object-ids.ts';
import { counted } from '#shared/text/counted.ts';
import { CommandDropdown } from '../../core/commands/menu.tsx';
import { notify } from '../../core/host/messages.ts';
import { useSession } from '../../core/project/session.ts';
import { useStudio, useWholeProject } from '../../core/project/studio.ts';
import { transact } from '../../core/project/transactions.ts';
import { showPanel } from '../../core/workbench/layout.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { FormField } from '../../ui/form-field.tsx';
import { messageOf } from '../../ui/message-of.ts';
import { SeverityIcon } from '../../ui/severity-icon.tsx';
import { useRecording } from './recording.ts';
import { saveTest } from './save-recording.ts';
import { listTests, useTests } from './test-list.ts';
import './tests.css';

export function SaveRecordingDialog({ onClose }: { onClose(): void }): ReactElement | undefined {
  const session = useSession();
  const take = useRecording((recording) => recording.take);
  const { handle, path, name: projectFile } = useStudio((studio) => studio.file);
  const files = [...new Set(useTests(({ tests }) => tests)?.map(({ file }) => file))];
  const [name, setName] = useState('recorded run');
  const [typedFile, setFile] = useState<string>();
  const [given, setGiven] = useState<Project>();
  const [isSaving, setSaving] = useState(false);
  const [failure, setFailure] = useState<string>();
  useEffect(() => void listTests(session), [session]);
  const compiled = useWholeProject();
  const named = useMemo(() => take && withIds(take.compiled, testText(name.trim(), take.test)), [take, name]);
  if (!take || !named) return undefined;

  const shownFile = typedFile ?? files[0] ?? `${projectFile.replace(/\.\w+$/, '')}.test.yaml`;
  const file = sideFileKind(shownFile.trim()) === 'test' ? shownFile.trim() : `${shownFile.trim()}.test.yaml`;
  // After a later edit, the recorded addresses say nothing certain about the project.
  const givesIds = named.count > 0 && [take.compiled.project, given].includes(compiled.project);
  const item = givesIds ? named.item : testText(name.trim(), take.test);
  const fault =
    path === undefined
      ? `${NO_FOLDER} The recording waits in the Tests panel.`
      : name.trim() === ''
        ? 'A test needs a name.'
        : sideFileNameFault(file);
  const finish = (): void => {
    useRecording.of(session).setState({ take: undefined });
    onClose();
  };
  const save = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    if (handle === undefined || isSaving) return;
    setSaving(true);
    try {
      if (givesIds && !given) {
        setGiven(named.project);
        await transact(session, 'Give the recorded objects IDs', () => ({ project: named.project }));
      }
      const outcome = await saveTest(session, handle, file, item);
      finish();
      showPanel(session, 'tests');
      if (!outcome) notify('warning', `The test is saved in ${file}, but it could not be run.`);
      else if (outcome.fault)
        notify('warning', `The test is saved, but it fails at ${file}:${outcome.fault.line}: ${outcome.fault.message}`);
      else notify('info', `The test is saved in ${file}, and it passes.`);
    } catch (error) {
      setFailure(messageOf(error));
      setSaving(false);
    }
  };

  return (
    <Dialog title="Save the recording as a test" className="save-recording" onClose={onClose}>
      <form onSubmit={save}>
        <FormField
          label="Test"
          value={name}
          onChange={setName}
          onFocus={({ target }) => target.select()}
          data-initial-focus
        />
        <div className="save-recording-file">
          <FormField label="File" value={shownFile} onChange={setFile} />
          {files.length > 0 && (
            <CommandDropdown commands={files.map((one) => ({ id: one, label: one, run: () => setFile(one) }))}>
              <IconButton icon={ChevronDown} label="Existing files" />
            </CommandDropdown>
          )}
        </div>
        <textarea className="dialog-details" aria-label="Recorded steps" readOnly wrap="off" rows={10} value={item} />
        {givesIds && (
          <p className="save-recording-note">
            <SeverityIcon severity="info" /> {counted(named.count, 'object')} will get an ID. Save the project to keep
            that.
          </p>
        )}
        {take.hasPasswords && (
          <p className="save-recording-note">
            <SeverityIcon severity="warning" /> The passwords that were typed stand in the file as plain text.
          </p>
        )}
        {(fault ?? failure) && (
          <p className="save-recording-note" role="alert">
            <SeverityIcon severity="error" /> {fault ?? failure}
          </p>
        )}
        <div className="dialog-buttons">
          <Button variant="danger" disabled={isSaving} onClick={finish}>
            Discard
          </Button>
          <Button onClick={onClose}>Later</Button>
          <Button type="submit" variant="primary" disabled={fault !== undefined || isSaving}>
            {isSaving ? 'Checking…' : files.includes(file) ? 'Add to file' : 'Save'}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
