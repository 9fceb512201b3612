// Spells out requests, with each range or long text once however many calls use it.

/** @import { Argument } from "./arguments.js" */

/** @typedef {{id: number, json: string, bytes: number}} SharedValue */
/** @typedef {{key: string, name: string, args: (string | SharedValue)[]}} EncodedCall */

/** Text shorter than this is hardly longer than a reference to it. */
const SHORTEST_SHARED_TEXT = 64;

const utf8 = new TextEncoder();

/** @param {string} text */
const bytesOf = (text) => utf8.encode(text).length;

/** Encodes calls so that equal calls have equal keys, and equal ranges are one object. */
export class CallEncoder {
  /** @type {Map<string, SharedValue>} */
  #shared = new Map();

  /**
   * @param {string} name
   * @param {Argument[]} args
   * @returns {EncodedCall}
   */
  encode(name, args) {
    const encoded = args.map((arg) => {
      const json = JSON.stringify(arg);
      return Array.isArray(arg) || json.length >= SHORTEST_SHARED_TEXT ? this.#share(json) : json;
    });
    const parts = encoded.map((arg) => (typeof arg === "string" ? arg : `@${arg.id}`));
    return { key: `${name}(${parts.join()})`, name, args: encoded };
  }

  /** @param {string} json */
  #share(json) {
    const value = this.#shared.get(json) ?? { id: this.#shared.size, json, bytes: bytesOf(json) };
    this.#shared.set(json, value);
    return value;
  }
}

/** The body of one request, which grows call by call. */
export class RequestBody {
  /** @type {Map<SharedValue, number>} each value's position in the request */
  #refs = new Map();
  /** @type {string[]} */
  #calls = [];
  /** In UTF-8, counting a comma after the last value and call too. */
  #bytes = bytesOf(this.toString());

  /**
   * Adds the call unless the body would then be too large.
   *
   * @param {EncodedCall} call
   * @param {number} mostBytes
   * @returns {boolean} whether it was added
   */
  add({ name, args }, mostBytes) {
    /** @type {Map<SharedValue, number>} */
    const newRefs = new Map();
    const parts = args.map((arg) => {
      if (typeof arg === "string") {
        return arg;
      }
      if (!this.#refs.has(arg) && !newRefs.has(arg)) {
        newRefs.set(arg, this.#refs.size + newRefs.size);
      }
      return `{"ref":${this.#refs.get(arg) ?? newRefs.get(arg)}}`;
    });
    const json = `{"fn":${JSON.stringify(name)},"args":[${parts.join()}]}`;
    const bytes = [...newRefs.keys()].reduce(
      (sum, value) => sum + value.bytes + 1,
      this.#bytes + bytesOf(json) + 1,
    );
    if (bytes > mostBytes) {
      return false;
    }
    newRefs.forEach((ref, value) => this.#refs.set(value, ref));
    this.#calls.push(json);
    this.#bytes = bytes;
    return true;
  }

  toString() {
    const values = [...this.#refs.keys()].map((value) => value.json);
    return `{"values":[${values.join()}],"calls":[${this.#calls.join()}]}`;
  }
}
