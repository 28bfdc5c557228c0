import type { OfficeToConsole } from '@highball/contracts';
import type { Namespace, Socket } from 'socket.io';

type Message = keyof OfficeToConsole;

interface Letter {
  name: Message;
  content: object;
  /** Its place in the bag. */
  place: number;
  to: string[];
}

const bags = new WeakMap<Namespace, Mailbag>();

/** Gathers what one turn sends to a namespace's clients, so that what many of them get is encoded once. */
export class Mailbag {
  private letters: Letter[] = [];
  private readonly byContent = new Map<object, Letter>();
  private readonly lastPlaces = new Map<string, number>();

  private constructor(private readonly namespace: Namespace) {}

  static of({ nsp }: Pick<Socket, 'nsp'>): Mailbag {
    const bag = bags.get(nsp) ?? new Mailbag(nsp);
    bags.set(nsp, bag);
    return bag;
  }

  post(socketId: string, name: Message, content: object): void {
    if (this.letters.length === 0) queueMicrotask(() => this.send());
    let letter = this.byContent.get(content);
    // Each client gets its letters in the order in which they were posted to it.
    if (!letter || letter.place <= (this.lastPlaces.get(socketId) ?? -1)) {
      letter = { name, content, place: this.letters.length, to: [] };
      this.letters.push(letter);
      this.byContent.set(content, letter);
    }
    letter.to.push(socketId);
    this.lastPlaces.set(socketId, letter.place);
  }

  private send(): void {
    const { letters } = this;
    this.letters = [];
    this.byContent.clear();
    this.lastPlaces.clear();
    for (const { name, content, to } of letters) this.namespace.to(to).emit(name, content);
  }
}
