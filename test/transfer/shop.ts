import { every, property } from '../support/specifiers.js';
import { writeDictionary } from '../support/scratch.js';
import { startServer, type Setup } from '../support/server.js';

const SHOP = `
  <class name="application" code="capp">
    <element type="shelf"/><element type="item"/><element type="tag"/><element type="note"/>
    <element type="team"/><element type="clerk"/>
  </class>
  <class name="shelf" plural="shelves" code="Shlf">
    <element type="item"/><element type="shelf"/>
    <property name="name" code="pnam" type="text"/>
  </class>
  <class name="item" code="Item">
    <element type="tag"/><element type="part"/>
    <property name="name" code="pnam" type="text"/>
    <property name="remark" code="Irem" type="text" model:default="none"/>
    <property name="stock" code="Istk" type="integer"/>
    <property name="price" code="Ipri" type="decimal"/>
    <property name="weight" code="Iwgt" type="real"/>
    <property name="sold" code="Isld" type="boolean"/>
    <property name="due date" code="Idue" type="date"/>
    <property name="state" code="Ista" type="wear"/>
    <property name="keywords" code="Ikey"><type type="text" list="yes"/></property>
    <property name="details" code="Idet" type="record"/>
    <property name="extra" code="Iext" type="any"/>
    <property name="size" code="Isiz"><type type="integer"/><type type="text"/></property>
    <property name="manual" code="Iman" type="file"/>
    <property name="picture" code="Ipic" type="data"/>
    <property name="twin" code="Itwn" type="item"/>
    <property name="spares" code="Ispr"><type type="item" list="yes"/></property>
    <property name="creation date" code="ascd" type="date" access="r"/>
    <property name="modification date" code="asmo" type="date" access="r"/>
  </class>
  <class name="book" code="Book" inherits="item"><property name="pages" code="Bpag" type="integer"/></class>
  <class name="part" code="Part">
    <property name="id" code="ID  " type="integer" access="r"/><property name="effort" code="Peff" type="real"/>
  </class>
  <class name="tag" code="Stag"><element type="item"/><property name="name" code="pnam" type="text"/></class>
  <class name="note" code="Note"><contents name="body" code="Nbod" type="text"/></class>
  <class name="team" code="Team">
    <element type="clerk" model:inverse="team"/>
    <property name="name" code="pnam" type="text" model:unique="application"/>
  </class>
  <class name="clerk" code="Clrk">
    <property name="name" code="pnam" type="text" model:required="yes"/>
    <property name="number" code="Cnum" type="integer" access="r" model:sequence="yes"/>
    <property name="pay" code="Cpay" type="decimal" model:min="0"/>
    <property name="team" code="Ctea" type="team"/>
    <property name="boss" code="Cbos" type="clerk"/>
    <property name="reports" code="Crep" model:inverse="boss"><type type="clerk" list="yes"/></property>
  </class>
  <enumeration name="wear" code="Wear">
    <enumerator name="brand new" code="Wnew"/><enumerator name="used" code="Wuse"/>
  </enumeration>`;

export const dataOf = (content: string | Uint8Array) => ({ $data: Buffer.from(content).toString('base64') });

/** A server whose dictionary has a property of every type, and a client of it. */
export async function openShop(setup: Setup = {}) {
  const server = await startServer({ app: writeDictionary(SHOP, 'Shop'), ...setup });
  const client = await server.connect();
  /** Imports items, unless the parameters say otherwise. */
  const load = (content: string | Uint8Array, params: object = {}) =>
    client.call('import', { data: dataOf(content), new: 'item', ...params });
  const each = (name: string, kind = 'item', of?: unknown) => client.get<unknown[]>(property(name, every(kind, of)));
  const text = (target: unknown, as: string) => client.call<string>('export', { target, as });
  return { server, client, load, each, text };
}
