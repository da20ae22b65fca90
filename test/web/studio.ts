import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { scratchFolder } from '../support/scratch.js';

/** A dictionary with every type, inheritance, rules, links, and terms that a script cannot write as they stand. */
export const STUDIO = `<dictionary title="Studio" xmlns:model="urn:tellwire:model"><suite name="Studio" code="Stud">
  <class-extension extends="application">
    <element type="shelf"/><element type="piece"/><element type="label"/>
    <property name="motto" code="mott" type="text"/>
  </class-extension>
  <enumeration name="finish" code="fini">
    <enumerator name="raw" code="fraw"/><enumerator name="fine glaze" code="fgla"/>
    <enumerator name="end" code="fend"/><enumerator name="1/2 gloss" code="fhal"/><enumerator name="price" code="fpri"/>
  </enumeration>
  <class name="shelf" plural="shelves" code="shlf">
    <element type="piece"/><element type="shelf"/>
    <property name="name" code="pnam" type="text"/>
    <property name="best" code="best" type="piece"/>
  </class>
  <class name="piece" code="piec">
    <synonym name="pot"/><responds-to command="fire"/>
    <element type="label"/>
    <property name="name" code="pnam" type="text" model:required="yes" model:unique="application"/>
    <property name="serial" code="seri" type="integer" model:sequence="yes"/>
    <property name="finish" code="pfin" type="finish"/>
    <property name="price" code="pric" type="decimal"/>
    <property name="weight" code="weig" type="real" model:default="2"/>
    <property name="fired" code="fire" type="date"/>
    <property name="photo" code="phot" type="file"/>
    <property name="stamp" code="stam" type="data"/>
    <property name="extra" code="extr" type="any"/>
    <property name="repeat" code="rept" type="boolean"/>
    <property name="size (cm)" code="size" type="integer"/>
    <property name="twin" code="twin" type="piece"/>
    <property name="finishes" code="fins"><type type="finish" list="yes"/></property>
    <property name="maker" code="makr" type="text" access="r"/>
    <property name="secret" code="secr" type="text" access="w"/>
  </class>
  <class name="vase" code="vase" inherits="piece">
    <property name="weight" code="weig" type="real" model:default="2" model:max="40"/>
    <property name="neck" code="neck" type="integer" description="&lt;img src=x onerror=alert(1)&gt; &amp;amp;"/>
  </class>
  <command name="fire" code="Studfire" description="Put pieces in the hot kiln.">
    <direct-parameter type="piece"/><parameter name="aiming at" code="aimi" type="finish" optional="yes"/>
    <result type="date"/>
  </command>
  <command name="watch" code="Studwtch"/>
  <class name="label" code="labl"><element type="piece"/><property name="name" code="pnam" type="text"/></class>
</suite></dictionary>`;

export function sdefFile(sdef: string): string {
  const file = path.join(scratchFolder(), 'Studio.sdef');
  writeFileSync(file, sdef);
  return file;
}
