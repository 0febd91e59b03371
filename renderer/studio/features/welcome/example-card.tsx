import { type ReactElement, useEffect, useState } from 'react';
import type { ExamplePicture } from '#shared/host/api.ts';
import { counted } from '#shared/text/counted.ts';
import { runCommand } from '../../core/commands/run.ts';
import { callHost } from '../../core/host/host.ts';
import { useSession } from '../../core/project/session.ts';
import { exampleCommand } from '../opening/commands.ts';
import { describeSize } from './panel-size.ts';

const pictures = new Map<string, ExamplePicture>();

export function ExampleCard({ name }: { readonly name: string }): ReactElement {
  const session = useSession();
  const [picture, setPicture] = useState(pictures.get(name));
  const command = exampleCommand(name);
  useEffect(() => {
    if (pictures.has(name)) return;
    callHost('examplePicture', { name }).then(
      (drawn) => {
        pictures.set(name, drawn);
        setPicture(drawn);
      },
      // The card works without it, and opening the example says what is wrong.
      () => undefined,
    );
  }, [name]);
  return (
    <button type="button" className="welcome-card welcome-example" onClick={() => runCommand(session, command)}>
      <span className="welcome-picture">{picture && <img src={picture.url} alt="" draggable={false} />}</span>
      <strong>{command.label}</strong>{' '}
      <span className="welcome-note">{picture && `${counted(picture.pages, 'page')}, ${describeSize(picture)}`}</span>
    </button>
  );
}
