import { CellError } from "./cell-error.js";
import { CallEncoder, RequestBody } from "./request-body.js";
import { readResults } from "./results.js";

/** @import { Argument } from "./arguments.js" */
/** @import { EncodedCall } from "./request-body.js" */
/** @import { Grid } from "./results.js" */

/** @typedef {(body: string, signal: AbortSignal) => Promise<unknown>} Send */

/**
 * One calculation and the cells that wait for it.
 *
 * @typedef {object} Job
 * @property {EncodedCall} call
 * @property {Set<(outcome: Grid | CellError) => void>} callers
 * @property {() => void} withdraw what to do when its last caller has cancelled
 */

/** Excel hands over a recalculation in several bursts; this is how long the first waits. */
const GATHER_MILLIS = 25;

/** Under the 5 MB that Excel on the web allows an add-in's request. */
const BATCH_BYTES = 4_000_000;

/** A browser opens six connections to a server. A request that waited for one would time out. */
const MOST_OPEN_REQUESTS = 4;

const cancellation = () => CellError.unavailable("The calculation was cancelled.");

/** Sends calls that are made together as one request, and equal calls once. */
export class Batcher {
  #limits;
  #send;
  /** @type {Map<string, Job>} the jobs not yet sent, by their calls' keys */
  #queue = new Map();
  #encoder = new CallEncoder();
  #isGathering = false;
  #openRequests = 0;

  /**
   * @param {ServerLimits} limits
   * @param {Send} send gives the server's reply, and must always settle
   */
  constructor(limits, send) {
    this.#limits = limits;
    this.#send = send;
  }

  /**
   * @param {string} name
   * @param {Argument[]} args
   * @param {AbortSignal} cancelled
   * @returns {Promise<Grid>} rejects with a `CellError`
   */
  call(name, args, cancelled) {
    if (cancelled.aborted) {
      return Promise.reject(cancellation());
    }
    const job = this.#enqueue(this.#encoder.encode(name, args));
    return new Promise((resolve, reject) => {
      /** @param {Grid | CellError} outcome */
      const caller = (outcome) =>
        outcome instanceof CellError ? reject(outcome) : resolve(outcome);
      job.callers.add(caller);
      cancelled.addEventListener("abort", () => {
        if (job.callers.delete(caller) && job.callers.size === 0) {
          job.withdraw();
        }
        reject(cancellation());
      });
    });
  }

  /** @param {EncodedCall} call */
  #enqueue(call) {
    const job = this.#queue.get(call.key) ?? {
      call,
      callers: new Set(),
      withdraw: () => this.#queue.delete(call.key),
    };
    this.#queue.set(call.key, job);
    if (!this.#isGathering) {
      this.#isGathering = true;
      setTimeout(() => {
        this.#isGathering = false;
        this.#dispatch();
      }, GATHER_MILLIS);
    }
    return job;
  }

  #dispatch() {
    while (this.#queue.size > 0 && this.#openRequests < MOST_OPEN_REQUESTS) {
      const { body, jobs } = this.#takeBatch();
      if (jobs.length > 0) {
        void this.#request(body, jobs);
      }
    }
    if (this.#queue.size === 0) {
      // Lets go of the ranges that it has seen.
      this.#encoder = new CallEncoder();
    }
  }

  /** Takes as many jobs off the queue as fit in one request. */
  #takeBatch() {
    const { requestBytes, requestCalls } = this.#limits;
    const body = new RequestBody();
    /** @type {Job[]} */
    const jobs = [];
    for (const [key, job] of this.#queue) {
      // A call too large for a batch goes alone: desktop Excel may pass more than the web does.
      const room = jobs.length === 0 ? requestBytes : Math.min(requestBytes, BATCH_BYTES);
      if (jobs.length < requestCalls && body.add(job.call, room)) {
        jobs.push(job);
      } else if (jobs.length === 0) {
        settle(job, tooLarge(requestBytes));
      } else {
        break;
      }
      this.#queue.delete(key);
    }
    return { body, jobs };
  }

  /**
   * @param {RequestBody} body
   * @param {Job[]} jobs
   */
  async #request(body, jobs) {
    const unwanted = new AbortController();
    let wanted = jobs.length;
    for (const job of jobs) {
      job.withdraw = () => {
        if (--wanted === 0) {
          unwanted.abort();
        }
      };
    }
    this.#openRequests++;
    try {
      const reply = await this.#send(body.toString(), unwanted.signal);
      readResults(reply, jobs.length).forEach((outcome, i) => settle(jobs[i], outcome));
    } catch (failure) {
      jobs.forEach((job) => settle(job, CellError.from(failure)));
    } finally {
      this.#openRequests--;
      this.#dispatch();
    }
  }
}

/**
 * @param {Job} job
 * @param {Grid | CellError} outcome
 */
function settle(job, outcome) {
  job.callers.forEach((caller) => caller(outcome));
  job.callers.clear();
}

/** @param {number} limitBytes */
function tooLarge(limitBytes) {
  return CellError.invalid(
    `The ranges in this formula are larger than the server's limit of ${limitBytes / 2 ** 20} MB. Use smaller ranges.`,
  );
}
