export type Access = 'read' | 'write' | 'refused' | 'unreachable';

const PATIENCE_MILLISECONDS = 10_000;
/** Several applications can be mounted on one origin. */
const TOKEN_KEY = `tellwire token ${location.pathname}`;

/** What the server would let this token do. */
export async function accessWith(token: string | undefined): Promise<Access> {
  // No token has other characters, and a header could not carry them.
  if (token !== undefined && !/^[!-~]+$/.test(token)) return 'refused';
  try {
    const headers: HeadersInit = token === undefined ? {} : { Authorization: `Bearer ${token}` };
    const response = await fetch('inspector/access', { headers, signal: AbortSignal.timeout(PATIENCE_MILLISECONDS) });
    if (!response.ok) return response.status === 401 ? 'refused' : 'unreachable';
    const { readOnly } = (await response.json()) as { readOnly: boolean };
    return readOnly ? 'read' : 'write';
  } catch {
    return 'unreachable';
  }
}

/** A token lasts as long as the tab, and is never part of an address. A browser may forbid keeping it at all. */
export function keptToken(): string | undefined {
  try {
    return sessionStorage.getItem(TOKEN_KEY) ?? undefined;
  } catch {
    return undefined;
  }
}

export function keepToken(token: string | undefined): void {
  try {
    if (token === undefined) sessionStorage.removeItem(TOKEN_KEY);
    else sessionStorage.setItem(TOKEN_KEY, token);
  } catch {
    // It will be asked for again after a reload.
  }
}
