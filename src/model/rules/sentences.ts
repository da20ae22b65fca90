/** A language's sentences and names, under the keys that a `.strings` file uses. */
export type Phrases = ReadonlyMap<string, string>;

function phrases(sentences: Record<string, string>): Phrases {
  return new Map(Object.entries(sentences).map(([name, sentence]) => [`Rule/${name}`, sentence]));
}

export const ENGLISH = phrases({
  one: '1 rule is broken.',
  many: '{count} rules are broken.',
  most: '{count} or more rules are broken.',
  row: 'Row {row}:',
  required: '“{property}” of {object} is required.',
  min: '“{property}” of {object} must be at least {limit}.',
  max: '“{property}” of {object} must be at most {limit}.',
  'min/date': '“{property}” of {object} must not be before {limit}.',
  'max/date': '“{property}” of {object} must not be after {limit}.',
  'min/text': '“{property}” of {object} is too short (fewest characters: {limit}).',
  'max/text': '“{property}” of {object} is too long (most characters: {limit}).',
  'min/list': '“{property}” of {object} has too few items (fewest: {limit}).',
  'max/list': '“{property}” of {object} has too many items (most: {limit}).',
  pattern: '“{property}” of {object} must match the pattern {limit}.',
  unique: '“{property}” of {object} must be unique, and another {class} has that value.',
  'unique/container':
    '“{property}” of {object} must be unique in its container, and another {class} there has that value.',
  'on-delete': '“{property}” of {object} still refers to an object that would be deleted.',
});

const FRENCH = phrases({
  one: '1 règle n’est pas respectée.',
  many: '{count} règles ne sont pas respectées.',
  most: 'Au moins {count} règles ne sont pas respectées.',
  row: 'Ligne {row} :',
  required: '« {property} » ({object}) est obligatoire.',
  min: '« {property} » ({object}) doit valoir au moins {limit}.',
  max: '« {property} » ({object}) doit valoir au plus {limit}.',
  'min/date': '« {property} » ({object}) ne peut pas précéder le {limit}.',
  'max/date': '« {property} » ({object}) ne peut pas dépasser le {limit}.',
  'min/text': '« {property} » ({object}) a trop peu de caractères (minimum : {limit}).',
  'max/text': '« {property} » ({object}) a trop de caractères (maximum : {limit}).',
  'min/list': '« {property} » ({object}) a trop peu d’éléments (minimum : {limit}).',
  'max/list': '« {property} » ({object}) a trop d’éléments (maximum : {limit}).',
  pattern: '« {property} » ({object}) doit correspondre au motif {limit}.',
  unique: '« {property} » ({object}) doit être unique, et cette valeur est déjà prise.',
  'unique/container':
    '« {property} » ({object}) doit être unique dans son conteneur, et cette valeur y est déjà prise.',
  'on-delete': '« {property} » ({object}) désigne encore un objet qui serait supprimé.',
});

export const SHIPPED: ReadonlyMap<string, Phrases> = new Map([
  ['en', ENGLISH],
  ['fr', FRENCH],
]);
