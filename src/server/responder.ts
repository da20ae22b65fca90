import { constants, isUtf8 } from 'node:buffer';
import type { Session } from '../scripting/peer.js';
import { ErrorCode, messageOf, pastLimit, TellwireError } from '../values/errors.js';
import { nestsDeeperThan } from '../values/nesting.js';
import { isList, type Value } from '../values/value.js';
import { ArrayReply } from './array-reply.js';
import { errorReply, isRequest, notRequestReply, resultReply } from './envelope.js';
import type { Questions } from './questions.js';
import { noteEnd, type Site } from './site.js';

/** Called once for a message, when its work is over. There is no reply to notifications. */
type Done = (reply: string | undefined) => void;

const LISTENING = ['watch', 'subscribe'];

/** Speaks JSON-RPC for one session, whatever carries the messages. */
export class Responder {
  /** One for each unanswered array that asks for notifications. */
  private readonly listeningArrays = new Set<Promise<void>>();

  constructor(
    private readonly site: Site,
    private readonly session: Session,
    /** Ends the connection, when a reply is too big to keep and an error in its place would be untrue. */
    private readonly drop: (reason: string) => void,
    private readonly questions?: Questions,
  ) {}

  /** Hands every request in a message to the session before it returns, which keeps them in order. */
  answer(bytes: Buffer, done: Done): void {
    let message: Value;
    try {
      message = parse(bytes);
    } catch (error) {
      this.site.metrics.countRefusal(ErrorCode.notJson);
      return done(errorReply(null, new TellwireError(ErrorCode.notJson, `This is not JSON: ${messageOf(error)}.`)));
    }
    // Each level takes two brackets, so most messages are too short to be worth a walk.
    const mayBeDeep = bytes.length > 2 * this.site.service.limits.nesting;
    if (isList(message) && message.length > 0) this.answerArray(message, mayBeDeep, this.tracked(message, done));
    else this.answerOne(message, mayBeDeep, done);
  }

  /** A promise while an array with a `watch` or `subscribe` in it has not been answered. */
  unanswered(): Promise<unknown> | undefined {
    return this.listeningArrays.size > 0 ? Promise.all(this.listeningArrays) : undefined;
  }

  private tracked(members: readonly Value[], done: Done): Done {
    const { commands } = this.site.service.dictionary;
    const listens = (method: string): boolean => LISTENING.includes(commands.find(method)?.name ?? '');
    if (!members.some((member) => isRequest(member) && listens(member.method))) return done;
    let finish: () => void;
    const answered = new Promise<void>((resolve) => (finish = resolve));
    this.listeningArrays.add(answered);
    return (reply) => {
      done(reply);
      this.listeningArrays.delete(answered);
      finish();
    };
  }

  private answerOne(message: Value, mayBeDeep: boolean, done: Done): void {
    const { nesting } = this.site.service.limits;
    const tooDeep = mayBeDeep && typeof message === 'object' && message !== null && nestsDeeperThan(nesting, message);
    if (!isRequest(message)) {
      if (this.questions?.hear(message, tooDeep)) return done(undefined);
      this.site.metrics.countRefusal(ErrorCode.notRequest);
      return done(notRequestReply(message));
    }
    const { id, method, params } = message;
    const fail = (error: TellwireError): void => done(id === undefined ? undefined : errorReply(id, error));
    if (tooDeep) {
      this.site.metrics.countRefusal(ErrorCode.pastLimit, method);
      return fail(pastLimit(`The request passes the nesting limit of ${nesting} levels.`));
    }
    const timing = this.site.metrics.beginRequest();
    this.session.request(method, params, id, timing).then(
      (result) => {
        noteEnd(this.site, message, timing);
        done(id === undefined ? undefined : resultReply(id, result));
      },
      (error: TellwireError) => {
        noteEnd(this.site, message, timing, error.code);
        fail(error);
      },
    );
  }

  private answerArray(members: readonly Value[], mayBeDeep: boolean, done: Done): void {
    const { arrayRequests, unsentBytes } = this.site.limits;
    if (members.length > arrayRequests) {
      this.site.metrics.countRefusal(ErrorCode.pastLimit);
      return done(errorReply(null, pastLimit(`The array passes the limit of ${arrayRequests} requests.`)));
    }
    const { resultBytes } = this.site.service.limits;
    const mostBytes = Math.min(resultBytes + unsentBytes, constants.MAX_STRING_LENGTH - members.length - 1);
    let gathering: ArrayReply | undefined = new ArrayReply(members, resultBytes);
    const gather = (position: number, reply: string | undefined): void => {
      if (!gathering) return;
      gathering.add(position, reply);
      if (gathering.bytes > mostBytes) {
        gathering = undefined;
        this.drop('the replies to its array are too big to keep');
        done(undefined);
      } else if (gathering.complete) done(gathering.text());
    };
    members.forEach((member, position) => this.answerOne(member, mayBeDeep, (reply) => gather(position, reply)));
  }
}

function parse(bytes: Buffer): Value {
  const text = bytes.toString();
  // Decoding turns bad bytes into U+FFFD, which would then be stored in place of what the client meant.
  if (text.includes('\uFFFD') && !isUtf8(bytes)) throw new SyntaxError('it is not valid UTF-8');
  return JSON.parse(text.startsWith('\uFEFF') ? text.slice(1) : text) as Value;
}
