import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import type { Class, Property } from '../../dictionary/dictionary.js';
import type { Layout } from '../../store/layout.js';
import { ErrorCode, TellwireError } from '../../values/errors.js';
import { looseSpelling } from '../../values/terms.js';
import { MOST_FAULTS, type Fault } from './fault.js';
import { ENGLISH, SHIPPED, type Phrases } from './sentences.js';
import { parseStrings } from './strings-file.js';

/** Finds the first of some keys in the nearest language that has any of them. */
type Lookup = (...keys: string[]) => string | undefined;

const FAULTS_IN_MESSAGE = 3;
const LANGUAGE_FOLDER = /^(.+)\.lproj$/i;

/** The languages in which broken rules can be told. All are read at start-up, so no request names a file. */
export class Languages {
  readonly #own = new Map<string, Phrases>();

  constructor(dictionaryFile: string) {
    const { dir, name } = parse(dictionaryFile);
    for (const folder of readdirSync(dir || '.')) {
      const language = LANGUAGE_FOLDER.exec(folder)?.[1];
      const file = join(dir, folder, `${name}.strings`);
      if (language && existsSync(file)) this.#own.set(tagOf(language), readPhrases(file));
    }
  }

  errorFor(faults: readonly Fault[], layout: Layout, locale = 'en'): TellwireError {
    const phrase = this.#phrasesOf(locale);
    const violations = faults.map((fault) => ({
      object: layout.reference(fault.object),
      property: fault.property?.name ?? null,
      rule: fault.rule,
      message: rowOf(fault, phrase) + tell(fault, layout, phrase),
      ...(fault.row !== undefined && { row: fault.row }),
    }));
    const quantity = faults.length === 1 ? 'one' : faults.length < MOST_FAULTS ? 'many' : 'most';
    const count = fill(phrase(`Rule/${quantity}`, 'Rule/many') ?? '', { count: String(faults.length) });
    const message = [count, ...violations.slice(0, FAULTS_IN_MESSAGE).map((each) => each.message)].join(' ');
    return new TellwireError(ErrorCode.rulesBroken, message, { violations });
  }

  /** `fr-CA` falls back to `fr`, and then to English. */
  #phrasesOf(locale: string): Lookup {
    const parts = tagOf(locale).split('-');
    const tags = parts.map((_, n) => parts.slice(0, parts.length - n).join('-'));
    const tables = [...tags.flatMap((tag) => [this.#own.get(tag), SHIPPED.get(tag)]), this.#own.get('en'), ENGLISH];
    return (...keys) => {
      const spellings = keys.flatMap((key) => [key.normalize(), looseSpelling(key)]);
      for (const table of tables) for (const key of spellings) if (table?.has(key)) return table.get(key);
      return undefined;
    };
  }
}

/** Like terms, keys match in any spelling, so that `Property/firstName/Entity/Employee` from Core Data works. */
function readPhrases(file: string): Phrases {
  const pairs = [...parseStrings(readFileSync(file), file)];
  return new Map([...pairs.map(([key, text]) => [looseSpelling(key), text] as const), ...pairs]);
}

function tagOf(locale: string): string {
  return locale.toLowerCase().replaceAll('_', '-');
}

function rowOf({ row }: Fault, phrase: Lookup): string {
  return row === undefined ? '' : `${fill(phrase('Rule/row') ?? '', { row: String(row) })} `;
}

function tell({ object, property, rule, sentence, limit = '' }: Fault, layout: Layout, phrase: Lookup): string {
  const owner = layout.visibleClassOf(object);
  const className = phrase(`Entity/${owner.name}`) ?? owner.name;
  const template = phrase(rule === 'validate' ? sentence : `Rule/${sentence}`) ?? sentence;
  const propertyName = property ? nameOf(property, owner, phrase) : '';
  return fill(template, {
    property: propertyName,
    class: className,
    object: `${className} id ${JSON.stringify(layout.id(object))}`,
    limit,
  });
}

function nameOf({ name }: Property, owner: Class, phrase: Lookup): string {
  const keys: string[] = [];
  for (let each: Class | undefined = owner; each; each = each.parent) keys.push(`Property/${name}/Entity/${each.name}`);
  return phrase(...keys, `Property/${name}`) ?? name;
}

function fill(template: string, words: Record<string, string>): string {
  return template.replace(
    /\{(count|property|class|object|limit|row)\}/g,
    (whole, name: string) => words[name] ?? whole,
  );
}
