// Calls between the benchmark and the processes that it starts.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { endWithUs } from './processes';

type Calls = Record<string, (argument: never) => unknown>;

interface Reply {
  id: number;
  result?: unknown;
  error?: string;
}

export function answerCalls(calls: Calls): void {
  process.on('disconnect', () => process.exit());
  process.on('message', ({ id, name, argument }: { id: number; name: string; argument: never }) => {
    Promise.resolve()
      .then(() => calls[name]?.(argument))
      .then(
        (result) => process.send?.({ id, result }),
        (error: unknown) => process.send?.({ id, error: String(error) }),
      );
  });
}

export class Helper<T extends Calls> {
  private readonly child;
  private readonly ended: Promise<unknown>;
  private readonly waiting = new Map<number, (reply: Reply) => void>();
  private calls = 0;

  constructor(private readonly name: 'driver' | 'consoles' | 'baseline') {
    this.child = endWithUs(fork(join(__dirname, `${name}.js`), { serialization: 'advanced' }));
    this.child.on('message', (reply: Reply) => this.waiting.get(reply.id)?.(reply));
    this.ended = once(this.child, 'exit').then(() => {
      for (const [id, settle] of this.waiting) settle({ id, error: 'It has ended.' });
    });
  }

  get pid(): number {
    return this.child.pid ?? NaN;
  }

  async call<K extends keyof T & string>(
    name: K,
    ...[argument]: Parameters<T[K]>
  ): Promise<Awaited<ReturnType<T[K]>>> {
    const id = ++this.calls;
    const { result, error } = await new Promise<Reply>((resolve) => {
      this.waiting.set(id, resolve);
      this.child.send({ id, name, argument }, (fault) => {
        if (fault) resolve({ id, error: fault.message });
      });
    });
    this.waiting.delete(id);
    if (error !== undefined) throw new Error(`The ${this.name} process: ${error}`);
    return result as Awaited<ReturnType<T[K]>>;
  }

  async stop(): Promise<void> {
    this.child.kill('SIGKILL');
    await this.ended;
  }
}
