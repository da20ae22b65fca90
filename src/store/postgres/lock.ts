import { raw } from '../sql.js';
import { LONGEST_STALL } from './database.js';

/** "Tellwire" in ASCII, as two integers. */
const KEY = [0x54656c6c, 0x77697265].join();

/** Makes the writes of all servers serial. It ends with its transaction, or its session. */
export const LOCK = raw(`SELECT pg_advisory_xact_lock(${KEY})`);

/** The database's own timeout ends a holder that stalls between batches, but not one that stalls halfway through. */
export const END_STALLED_HOLDER = raw(
  `SELECT pg_terminate_backend(pid) FROM pg_locks JOIN pg_stat_activity USING (pid)
   WHERE locktype = 'advisory' AND granted AND (classid, objid) = (${KEY}) AND datname = current_database()
   AND wait_event_type = 'Client' AND state_change < now() - interval '${LONGEST_STALL} ms'`,
);
