// A dictionary with every type and every kind of relation, and a server for it with a documents folder.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { verifyStore } from '../../src/store/verify/verify.js';
import type { Client } from '../support/client.js';
import { scratchFolder, writeDictionary } from '../support/scratch.js';
import { startServer, type Setup } from '../support/server.js';
import { every, property } from '../support/specifiers.js';
import { ON_POSTGRES } from '../support/stores.js';

export const FORMATS = ['sqlite', 'json', 'plist', 'package'];

export const LEDGER = `<dictionary title="Ledger" xmlns:xi="http://www.w3.org/2003/XInclude" xmlns:model="urn:tellwire:model">
  <xi:include href="CocoaStandard.sdef"/>
  <suite name="Ledger Suite" code="Ledg">
    <class-extension extends="application">
      <element type="tag"/><element type="entry"/><element type="group"/><element type="shelf"/>
    </class-extension>
    <class-extension extends="document">
      <contents name="body" code="Lbod" type="text"/>
      <element type="entry"/><element type="group"/>
    </class-extension>
    <enumeration name="mood" code="Lmoo"><enumerator name="calm" code="Lcal"/><enumerator name="cross" code="Lcro"/></enumeration>
    <class name="entry" plural="entries" code="Lent">
      <element type="tag"/>
      <property name="name" code="pnam" type="text"/>
      <property name="amount" code="Lamt" type="decimal"/>
      <property name="weight" code="Lwei" type="real"/>
      <property name="due date" code="Ldue" type="date"/>
      <property name="mood" code="Lmod" type="mood"/>
      <property name="extra" code="Lext" type="any"/>
      <property name="twin" code="Ltwn" type="entry"/>
      <property name="friends" code="Lfri"><type type="entry" list="yes"/></property>
      <property name="shelf" code="Lshp" type="shelf"/>
      <property name="number" code="Lnum" type="integer" model:sequence="yes"/>
    </class>
    <class name="group" code="Lgro"><element type="group"/><element type="entry"/></class>
    <class name="tag" code="Ltag"><element type="entry"/></class>
    <class name="shelf" plural="shelves" code="Lshe">
      <element type="entry" model:inverse="shelf"/><element type="group" model:owns="no"/>
      <property name="favourite" code="Lfav" type="entry" model:on-delete="cascade"/>
    </class>
  </suite>
</dictionary>`;

export type Ref = Awaited<ReturnType<Client['make']>>;
export type Ledger = Awaited<ReturnType<typeof startLedger>>;

export async function startLedger(xml = LEDGER, setup: Setup = {}) {
  const folder = setup.documents ?? scratchFolder();
  const server = await startServer({ app: writeDictionary(xml), ...setup, documents: folder });
  const client = await server.connect();
  const pathOf = (name: string) => path.join(folder, name);
  return {
    server,
    client,
    folder,
    pathOf,
    read: (name: string) => fs.readFileSync(pathOf(name), 'utf8'),
    write: (name: string, content: string | Uint8Array) => fs.writeFileSync(pathOf(name), content),
    of: <T = unknown>(name: string, object?: unknown) => client.get<T>(property(name, object)),
    save: (target: unknown, file?: string, more = {}) => client.call('save', { target, in: file, ...more }),
    open: (target: string) => client.call<Ref>('open', { target }),
    close: (target: unknown, saving?: string) => client.call('close', { target, saving }),
    revert: (target: unknown) => client.call('revert', { target }),
    script: (source: string) => client.call('run script', { source }),
    /** All that clients can see of entries and groups. */
    everything: () =>
      Promise.all([
        client.get(property('properties', every('entry'))),
        client.get(property('container', every('entry'))),
        client.get(property('body', every('document'))),
        ...['entry', 'group'].flatMap((kind) => ['document', 'group'].map((by) => client.get(every(kind, every(by))))),
        client.get(every('tag', every('entry'))),
      ]),
    expectSound: () => expect(ON_POSTGRES ? [] : [...verifyStore(server.store)]).toEqual([]),
  };
}

/** The same store and folder, under another dictionary. */
export async function restart({ server, folder }: Ledger, xml = LEDGER) {
  await server.stop();
  return startLedger(xml, { documents: folder, store: server.store });
}

export function failure(code: number, words: string | RegExp = '') {
  return { code, message: typeof words === 'string' ? expect.stringContaining(words) : expect.stringMatching(words) };
}

/** A ledger with one document, just saved, that has one entry. */
export async function saved(file = 'a.json') {
  const ledger = await startLedger();
  const document = await ledger.client.make('document', { body: 'one' });
  const entry = await ledger.client.make('entry', { name: 'first' }, document);
  await ledger.save(document, file);
  const modified = () => ledger.of('modified', document);
  const turn = (direction: string) => ledger.client.call(direction).then(modified);
  return { ...ledger, document, entry, modified, turn };
}
