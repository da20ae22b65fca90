import { raw } from '../sql.js';

/** "TellOpen" in ASCII, as two integers. */
const KEY = `${0x54656c6c}, ${0x4f70656e}`;

/** Shows that the store is in use, until the session ends. */
export const BE_PRESENT = raw(`SELECT pg_advisory_lock_shared(${KEY})`);

/** Gives 0 if the store is in use. Otherwise gives 1, and keeps servers out until the transaction ends. */
export const SHUT_OUT_SERVERS = raw(`SELECT pg_try_advisory_xact_lock(${KEY})::int`);
