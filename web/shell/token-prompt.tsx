import { useState, type ReactNode } from 'react';
import icon from '../icon.svg';
import { Button } from '../parts/button.js';

export function TokenPrompt({ refused, onToken }: { refused: boolean; onToken: (token: string) => void }): ReactNode {
  const [token, setToken] = useState('');
  return (
    <form
      className="token-prompt"
      onSubmit={(event) => {
        event.preventDefault();
        onToken(token.trim());
      }}
    >
      <img src={icon} alt="" width={40} height={40} />
      <h2>This server needs a token</h2>
      <p className="muted">Enter the token that it was started with, or its read token to look without editing.</p>
      <input
        type="password"
        aria-label="Token"
        placeholder="Token"
        autoComplete="off"
        autoFocus
        required
        aria-invalid={refused}
        value={token}
        onChange={(event) => setToken(event.target.value)}
      />
      {refused && <p role="alert">The server did not accept that token.</p>}
      <Button kind="primary" type="submit">
        Connect
      </Button>
    </form>
  );
}
