// Makes an empty database on the server that TEST_POSTGRES_URL names, and prints its URL.
import { createDatabase } from './databases.js';

const url = process.env.TEST_POSTGRES_URL;
if (!url) throw new Error('TEST_POSTGRES_URL is not set. Run this under with-postgres.ts, which sets it.');
console.log(await createDatabase(url));
