import { Check, Copy } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { IconButton } from './button.js';

const CONFIRMATION_MILLISECONDS = 1500;

export function CopyButton({ text, label = 'Copy' }: { text: string; label?: string }): ReactNode {
  const [copied, setCopied] = useState(false);

  useEffect(() => {
    if (!copied) return undefined;
    const timer = setTimeout(setCopied, CONFIRMATION_MILLISECONDS, false);
    return () => clearTimeout(timer);
  }, [copied]);

  return (
    <>
      <IconButton icon={copied ? Check : Copy} label={label} onClick={() => setCopied(copy(text))} />
      <span role="status" className="visually-hidden">
        {copied && 'Copied'}
      </span>
    </>
  );
}

/** `navigator.clipboard` is missing from pages that are not served securely, as on a local network. */
function copy(text: string): boolean {
  const supply = (event: ClipboardEvent): void => {
    event.preventDefault();
    event.clipboardData?.setData('text/plain', text);
  };
  document.addEventListener('copy', supply);
  const copied = document.execCommand('copy');
  document.removeEventListener('copy', supply);
  return copied;
}
