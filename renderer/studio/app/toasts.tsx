import { X } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { dismissToast, type Toast, useMessages } from '../core/host/messages.ts';
import { IconButton } from '../ui/button.tsx';
import { SeverityIcon } from '../ui/severity-icon.tsx';
import './toasts.css';

const SHOWN_MS: Readonly<Record<Toast['kind'], number>> = { info: 3000, warning: 8000, error: 8000 };
const READING_MS_PER_CHARACTER = 60;

function ToastView({ id, kind, text }: Toast): ReactElement {
  const [isHeld, setHeld] = useState(false);
  useEffect(() => {
    if (isHeld) return;
    const timer = setTimeout(() => dismissToast(id), SHOWN_MS[kind] + text.length * READING_MS_PER_CHARACTER);
    return () => clearTimeout(timer);
  }, [id, kind, text, isHeld]);

  return (
    <div
      className="toast"
      role={kind === 'info' ? 'status' : 'alert'}
      onPointerEnter={() => setHeld(true)}
      onPointerLeave={() => setHeld(false)}
    >
      <SeverityIcon severity={kind} />
      <p>{text}</p>
      <IconButton icon={X} label="Dismiss" onClick={() => dismissToast(id)} />
    </div>
  );
}

export function Toasts(): ReactElement {
  const toasts = useMessages((messages) => messages.toasts);
  return (
    <section className="toasts" aria-label="Notifications" aria-live="polite">
      {toasts.map((toast) => (
        <ToastView key={toast.id} {...toast} />
      ))}
    </section>
  );
}
