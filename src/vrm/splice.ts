// Writes the current JSON as the original text with only the changes spliced in.
import { createScanner } from 'jsonc-parser';
import { concatBytes } from './container.ts';
import { ID, isObject, type Json, type JsonObject } from './json.ts';

/** A value of the original, and where its text lies. */
interface Span {
  value: Json;
  start: number;
  end: number;
}

/** An item of a list or a field of an object. `lead` is where its text starts, key included. */
interface Member extends Span {
  key: string;
  lead: number;
}

/** `pointers` gives the original place of each item, so that an item which moved takes its text along. */
export function spliceJson(
  bytes: Uint8Array,
  original: JsonObject,
  current: JsonObject,
  pointers: Map<string, string>,
) {
  return new Splicer(bytes, original, pointers).write(current);
}

class Splicer {
  /** One character for each byte. Offsets are byte offsets, and text that is not valid UTF-8 is copied unharmed. */
  private readonly text: string;
  private readonly root: Span;
  private readonly members = new Map<number, Member[]>();
  private readonly pieces: (string | [start: number, end: number])[] = [];

  constructor(
    private readonly bytes: Uint8Array,
    original: JsonObject,
    private readonly pointers: Map<string, string>,
  ) {
    this.text = new TextDecoder('latin1').decode(bytes);
    this.root = { value: original, start: this.text.indexOf('{'), end: this.text.lastIndexOf('}') + 1 };
  }

  write(current: JsonObject): Uint8Array {
    this.copy(0, this.root.start);
    this.emit(current, this.root);
    this.copy(this.root.end, this.bytes.length);
    const encoder = new TextEncoder();
    return concatBytes(
      this.pieces.map((piece) => (typeof piece === 'string' ? encoder.encode(piece) : this.bytes.subarray(...piece))),
    );
  }

  private copy(start: number, end: number): void {
    const last = this.pieces.at(-1);
    if (Array.isArray(last) && last[1] === start) last[1] = end;
    else this.pieces.push([start, end]);
  }

  private emit(value: Json, place: Span | undefined): void {
    const id = isObject(value) ? value[ID] : undefined;
    const span = id === undefined ? place : this.spanOfItem(id);
    if (span?.value === value) this.copy(span.start, span.end);
    else if (Array.isArray(value)) this.emitList(value, Array.isArray(span?.value) ? span : undefined);
    else if (isObject(value)) this.emitObject(value, isObject(span?.value) ? span : undefined);
    else this.pieces.push(JSON.stringify(value));
  }

  private emitObject(object: JsonObject, span: Span | undefined): void {
    const old = span ? this.membersOf(span) : [];
    // Parsers use the last of a repeated key, so the earlier ones are left unchanged.
    const last = new Map(old.map((member) => [member.key, member]));
    const entries = old
      .filter((member) => Object.hasOwn(object, member.key) && object[member.key] !== undefined)
      .map((member) => () => {
        this.copy(member.lead, member.start);
        this.emit(last.get(member.key) === member ? (object[member.key] as Json) : member.value, member);
      });
    const colon = old.length > 0 && this.text[old[0].start - 1] === ' ' ? ': ' : ':';
    for (const [key, value] of Object.entries(object)) {
      if (last.has(key) || value === undefined) continue;
      entries.push(() => {
        this.pieces.push(JSON.stringify(key) + colon);
        this.emit(value, undefined);
      });
    }
    this.emitMembers(entries, '{}', span);
  }

  private emitList(list: Json[], span: Span | undefined): void {
    const old = span ? this.membersOf(span) : [];
    const byValue = new Map(old.map((member) => [member.value, member]));
    const entries = list.map((item, i) => () => {
      this.emit(item, old[i]?.value === item ? old[i] : (byValue.get(item) ?? old[i]));
    });
    this.emitMembers(entries, '[]', span);
  }

  /** Joins members with the brackets, commas and white space that the original had. */
  private emitMembers(entries: (() => void)[], brackets: string, span: Span | undefined): void {
    const old = span ? this.membersOf(span) : [];
    const keepsLayout = span && old.length > 0 && entries.length > 0;
    if (span && old.length + entries.length === 0) {
      this.copy(span.start, span.end);
      return;
    }
    if (keepsLayout) this.copy(span.start, old[0].lead);
    else this.pieces.push(brackets[0]);
    entries.forEach((entry, i) => {
      const gap = Math.min(i, old.length - 1);
      if (gap > 0) this.copy(old[gap - 1].end, old[gap].lead);
      else if (i > 0) this.pieces.push(keepsLayout ? `,${this.text.slice(span.start + 1, old[0].lead)}` : ',');
      entry();
    });
    if (keepsLayout) this.copy(old[old.length - 1].end, span.end);
    else this.pieces.push(brackets[1]);
  }

  private spanOfItem(id: string): Span | undefined {
    const pointer = this.pointers.get(id);
    if (pointer === undefined) return undefined;
    let span: Span | undefined = this.root;
    for (const key of pointer.split('/').slice(1)) {
      if (!span) break;
      const members: Member[] = this.membersOf(span);
      span = Array.isArray(span.value) ? members[+key] : members.findLast((member) => member.key === key);
    }
    return span;
  }

  /** Scans one level of a container. Only containers that changed are ever scanned. */
  private membersOf(span: Span): Member[] {
    const known = this.members.get(span.start);
    if (known) return known;
    const members: Member[] = [];
    const isList = Array.isArray(span.value);
    const scanner = createScanner(this.text, true);
    scanner.setPosition(span.start + 1);
    let key = '0';
    let lead = -1;
    let start = -1;
    let end = -1;
    for (let depth = 0; scanner.getPosition() < span.end; ) {
      scanner.scan();
      const at = scanner.getTokenOffset();
      const token = this.text[at];
      if (depth === 0 && ',]}'.includes(token)) {
        if (start >= 0) members.push({ key, lead, start, end, value: (span.value as JsonObject)[key] as Json });
        key = String(members.length);
        lead = start = -1;
      } else if (lead < 0 && !isList) {
        lead = at;
        key = JSON.parse(new TextDecoder().decode(this.bytes.subarray(at, scanner.getPosition())));
        scanner.scan();
      } else {
        if (lead < 0) lead = at;
        if (start < 0) start = at;
        if (token === '{' || token === '[') depth++;
        else if (token === '}' || token === ']') depth--;
        end = scanner.getPosition();
      }
    }
    this.members.set(span.start, members);
    return members;
  }
}
