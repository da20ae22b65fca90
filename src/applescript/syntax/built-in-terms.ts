import { MONTHS, WEEKDAYS } from '../../values/calendar-names.js';

/**
 * AppleScript's own terms and those of the Standard Additions' records. Each is `name`, `name=code` or
 * `name=code=synonym…`.
 */

/** Classes whose plural adds an s. */
const COUNTABLE_CLASSES = [
  'alias=alis',
  'application=capp=app',
  'boolean=bool',
  'character=cha ',
  'class=pcls',
  'constant=enum',
  'date=ldt ',
  'file=file=file specification',
  'handler=hand',
  'integer=long',
  'item=cobj',
  'list=list=linked list=vector',
  'number=nmbr',
  'paragraph=cpar',
  'real=doub',
  'record=reco',
  'reference=obj ',
  'script=scpt',
  'text=ctxt=string=Unicode text=plain text=international text=styled text',
  'text item=citm',
  'word=cwor',
];

const UNITS = [
  ...['centimeters', 'kilometers', 'meters', 'liters', 'square kilometers', 'square meters'],
  ...['cubic centimeters', 'cubic meters', 'cubic feet', 'cubic inches', 'cubic yards', 'gallons', 'quarts'],
  ...['feet', 'inches', 'miles', 'yards', 'square feet', 'square miles', 'square yards'],
  ...['grams', 'kilograms', 'ounces', 'pounds', 'degrees Celsius', 'degrees Fahrenheit', 'degrees Kelvin'],
].map((unit) => (unit.endsWith('ters') ? `${unit}==${unit.replace(/ters$/, 'tres')}` : unit));

const OTHER_CLASSES = [
  'anything=****',
  'data=rdat',
  'month=mnth',
  'POSIX file=psxf',
  'RGB color=cRGB',
  'type class=type',
  'weekday=wkdy',
  ...UNITS,
];

/** Classes that AppleScript can name, but that mean something only to an application that declares them. */
export const BORROWED_CLASSES = ['document', 'window', 'URL', 'picture', 'GIF picture', 'JPEG picture', 'TIFF picture'];

const PROPERTIES = [
  ...['class=pcls', 'contents=pcnt', 'id=ID  ', 'name=pnam', 'parent=pare', 'properties=pALL', 'version=vers'],
  ...['length=leng', 'number', 'rest=rest', 'reverse=rvse', 'quoted form=strq', 'POSIX path=psxp'],
  ...['text item delimiters=txdl', 'running=prun', 'frontmost=pisf'],
  ...['year=year', 'month=mnth', 'day=day ', 'weekday=wkdy', 'time=time', 'hours=hour', 'minutes=min ', 'seconds=scnd'],
  ...['date string=dstr', 'short date string=shdt', 'time string=tstr'],
  ...['progress total steps', 'progress completed steps', 'progress description', 'progress additional description'],
  // Fields of what the Standard Additions give.
  ...['button returned=bhit', 'text returned=ttxt', 'gave up=gavu'],
  ...['name extension', 'displayed name', 'creation date', 'modification date', 'file type', 'file creator'],
  ...['type identifier', 'bundle identifier', 'package folder', 'busy status', 'short name', 'default application'],
  ...['short user name', 'long user name', 'user ID', 'user locale', 'home directory', 'boot volume', 'host name'],
  ...['computer name', 'system version', 'AppleScript version', 'IPv4 address', 'CPU type', 'physical memory'],
  ...['extension hidden', 'short version', 'long version', 'icon position', 'folder window'],
  ...['AppleScript Studio version', 'primary Ethernet address', 'CPU speed'],
  ...['output volume', 'input volume', 'alert volume', 'output muted'],
];

/** What `considering` and `ignoring` take. */
export const ATTRIBUTES = [
  'application responses',
  'case',
  'diacriticals',
  'expansion',
  'hyphens',
  'numeric strings',
  'punctuation',
  'white space',
];

const CONSTANTS = [
  ...[
    'AppleScript=ascr',
    'pi=pi  ',
    'minutes',
    'hours',
    'days',
    'weeks',
    'null=null',
    'yes=yes ',
    'no=no  ',
    'ask=ask ',
  ],
  ...['return=ret ', 'linefeed=lnfd', 'space=spac', 'tab=tab ', 'quote=quot'],
  ...[...MONTHS, ...WEEKDAYS].map((name) => `${name}==${name.slice(0, 3)}`),
  ...ATTRIBUTES,
  'frontmost application',
];

export interface BuiltInTerm {
  readonly name: string;
  readonly code: string;
  readonly synonyms: readonly { readonly name?: string; readonly code?: string }[];
  readonly plurals: readonly string[];
}

/** The encodings of text, which scripts write as raw codes. */
const OTHER_CODES: Readonly<Record<string, readonly string[]>> = {
  text: ['TEXT', 'utxt', 'utf8', 'ut16'],
  file: ['furl', 'fss '],
};

function termOf(entry: string, isCountable = false): BuiltInTerm {
  const [name = '', code = '', ...others] = entry.split('=');
  const pluralOf = (noun: string): string => (noun.endsWith('s') ? `${noun}es` : `${noun}s`);
  return {
    name,
    code,
    synonyms: [...others.map((name) => ({ name })), ...(OTHER_CODES[name] ?? []).map((code) => ({ code }))],
    plurals: isCountable ? [name, ...others].filter((noun) => !/text$|^app$/.test(noun)).map(pluralOf) : [],
  };
}

export const BUILT_IN_TERMS: Readonly<Record<'class' | 'property' | 'constant', readonly BuiltInTerm[]>> = {
  class: [...COUNTABLE_CLASSES.map((entry) => termOf(entry, true)), ...OTHER_CLASSES.map((entry) => termOf(entry))],
  property: PROPERTIES.map((entry) => termOf(entry)),
  constant: CONSTANTS.map((entry) => termOf(entry)),
};
