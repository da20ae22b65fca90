import { Command, Help, InvalidArgumentError, type Argument, type Option, type ParseOptionsResult } from 'commander';
import { DEFAULT_HOST, DEFAULT_PORT } from '../server/options.js';

export const DEFAULT_URL = `ws://${DEFAULT_HOST}:${DEFAULT_PORT}`;

/** A first argument with one of these names is a setting, like a flag. Any other argument is a command's input. */
const SETTING_ARGUMENTS = ['app', 'store'];
/** Names for osascript's flags, which have only a letter. `-e` is the script itself, so it has none. */
const LETTER_NAMES: Record<string, string> = { '-l': 'language', '-s': 'style', '-i': 'interactive' };

/** A command with `--url` and an application uses one or the other, and ignores the other's variables. */
const SERVER_SETTINGS = ['url', 'token'];
const APPLICATION_SETTINGS = ['app', 'store', 'documents'];

/** An empty variable counts as unset, as it does for most commands. */
export function setting(name: string): string | undefined {
  return process.env[variableFor(name)] || undefined;
}

/** A command that takes whatever its command line leaves out from `TELLWIRE_…` variables. So do its subcommands. */
export class EnvironmentCommand extends Command {
  /** The settings that came from variables, and their text. */
  readonly #taken = new Map<string, string>();

  override createCommand(name?: string): EnvironmentCommand {
    return new EnvironmentCommand(name);
  }

  override createHelp(): Help {
    return Object.assign(new EnvironmentHelp(this), this.configureHelp());
  }

  override parseOptions(args: string[]): ParseOptionsResult {
    const { operands, unknown } = super.parseOptions(args);
    // `--help` is among the unknown, and a bad variable must not stand in its way.
    if (!this.parent || unknown.length > 0) return { operands, unknown };
    const argument = settingArgument(this);
    const lacking = operands.length < Math.max(1, this.registeredArguments.filter(({ required }) => required).length);
    const ignored = this.#ignoredSettings(lacking ? undefined : argument);
    for (const option of this.options) {
      const name = settingName(option);
      if (name !== undefined && !ignored.includes(name) && !this.#isGiven(option)) this.#fill(option, name);
    }
    const first = argument !== undefined && lacking && !ignored.includes(argument) ? this.#take(argument) : undefined;
    return { operands: first === undefined ? operands : [first, ...operands], unknown };
  }

  /** Adds to a failure the variables that it seems to be about, since the command line does not show them. */
  attribute(failure: string): string {
    const words = ` ${wordsOf(failure)} `;
    const variables = this.commands
      .flatMap((command) => (command instanceof EnvironmentCommand ? [...command.#taken] : []))
      .filter(([name, text]) => [name, ...itemsOf(text)].some((each) => words.includes(` ${wordsOf(each)} `)))
      .map(([name]) => variableFor(name))
      .filter((variable) => !failure.includes(variable));
    return variables.length > 0 ? `${failure.trim()} (From the environment: ${variables.join(', ')}.)` : failure;
  }

  /** The command line chooses between a server and an application. If it is silent, a server comes first. */
  #ignoredSettings(givenArgument: string | undefined): readonly string[] {
    const names = [settingArgument(this), ...this.options.map(settingName)];
    if (!names.includes('url') || !names.includes('app')) return [];
    const given = [givenArgument, ...this.options.filter((option) => this.#isGiven(option)).map(settingName)];
    if (APPLICATION_SETTINGS.some((name) => given.includes(name))) return SERVER_SETTINGS;
    if (SERVER_SETTINGS.some((name) => given.includes(name))) return APPLICATION_SETTINGS;
    return setting('url') === undefined && setting('app') !== undefined ? SERVER_SETTINGS : APPLICATION_SETTINGS;
  }

  #isGiven(option: Option): boolean {
    return this.getOptionValueSource(option.attributeName()) === 'cli';
  }

  #take(name: string): string | undefined {
    const text = setting(name);
    if (text !== undefined) this.#taken.set(name, text);
    return text;
  }

  #fill(option: Option, name: string): void {
    const text = this.#take(name);
    if (text === undefined) return;
    try {
      const value = valueOf(option, text);
      if (value !== undefined) this.setOptionValueWithSource(option.attributeName(), value, 'env');
    } catch (error) {
      if (!(error instanceof InvalidArgumentError)) throw error;
      // Not its text, which may be a secret in the wrong variable.
      this.error(`${variableFor(name)} is invalid. ${error.message}`);
    }
  }
}

/** Shows each variable's name, and never its text. */
class EnvironmentHelp extends Help {
  constructor(private readonly command: Command) {
    super();
  }

  override optionDescription(option: Option): string {
    const name = this.command.parent && this.command.options.includes(option) ? settingName(option) : undefined;
    return withVariable(super.optionDescription(option), name);
  }

  override argumentDescription(argument: Argument): string {
    const name = argument === this.command.registeredArguments[0] ? settingArgument(this.command) : undefined;
    return withVariable(super.argumentDescription(argument), name);
  }
}

function withVariable(description: string, name: string | undefined): string {
  if (name === undefined || description.includes(variableFor(name))) return description;
  return `${description} [$${variableFor(name)}]`;
}

function variableFor(name: string): string {
  return `TELLWIRE_${name.toUpperCase().replaceAll('-', '_')}`;
}

function settingName({ hidden, long, short = '' }: Option): string | undefined {
  return hidden ? undefined : (long?.slice(2) ?? LETTER_NAMES[short]);
}

function settingArgument({ registeredArguments: [first] }: Command): string | undefined {
  return SETTING_ARGUMENTS.find((name) => name === first?.name());
}

function wordsOf(text: string): string {
  return (
    text
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join(' ') ?? text
  );
}

/** What the flag would be given. A flag whose parser makes a list is one that may be repeated. */
function valueOf(option: Option, text: string): unknown {
  if (!option.required && !option.optional) return isOn(text) ? !option.negate : undefined;
  const parse = (earlier: unknown, each: string): unknown => (option.parseArg ? option.parseArg(each, earlier) : each);
  const value = parse(option.defaultValue, text);
  return Array.isArray(value) ? itemsOf(text).reduce(parse, option.defaultValue) : value;
}

function isOn(text: string): boolean {
  if (/^(1|true|yes|on)$/i.test(text)) return true;
  if (/^(0|false|no|off)$/i.test(text)) return false;
  throw new InvalidArgumentError('Give 1, true, yes or on; or 0, false, no or off.');
}

function itemsOf(list: string): string[] {
  const items = list.split(/(?<!\\),|\n/).map((item) => item.trim().replaceAll('\\,', ','));
  return items.filter((item) => item !== '');
}
