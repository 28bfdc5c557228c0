// `modbus-serial` over a socket of our own. A connection carries one request at a time and ends at its
// first fault, so a late reply has nothing to be mistaken for. The library's `isOpen`, timeout, `close`
// and `destroy` are never used: they are wrong about a dead socket, or never return from one.
import ModbusRTU from 'modbus-serial';
import { Socket, type OnReadOpts, type SocketConstructorOpts } from 'node:net';
import {
  HEADER_BYTES,
  holdsBits,
  MAX_READ_REGISTERS,
  MAX_WRITE_REGISTERS,
  ModbusException,
  mostInARead,
  type TableName,
} from './protocol';

const KEEPALIVE_MS = 10_000;

/** Every connection reads into this one, which spares an allocation a reply. The library copies what it is given. */
const RECEIVED = Buffer.alloc(1024);

const READS = {
  coil: 'readCoils',
  discrete: 'readDiscreteInputs',
  holding: 'readHoldingRegisters',
  input: 'readInputRegisters',
} as const;

export interface Endpoint {
  host: string;
  port: number;
  unit: number;
}

/** What the library keeps to itself. */
interface Internals {
  _transactions: Record<number, unknown>;
  _port: { _transactionIdRead: number };
}

export class Connection {
  private readonly socket: Socket;
  private readonly client = new ModbusRTU();
  private fault: Error | undefined;
  private inFlight: { bytesDue: number; reject(fault: Error): void } | undefined;
  /** One timer, wound up again by each request. */
  private deadline: NodeJS.Timeout | undefined;

  /** `onEnd` is called once, however it ends. */
  constructor(
    private readonly endpoint: Endpoint,
    private readonly timeoutMs: number,
    private readonly onEnd?: () => void,
    private readonly meter?: { answered(ms: number): void },
  ) {
    const options: SocketConstructorOpts & { onread: OnReadOpts } = {
      onread: { buffer: RECEIVED, callback: (bytes) => this.receive(RECEIVED.subarray(0, bytes)) },
    };
    this.socket = new Socket(options);
    this.socket.on('error', (error) => this.end(error));
    this.socket.on('end', () => this.end(new Error('The controller closed the connection')));
  }

  async open(): Promise<void> {
    const { host, port, unit } = this.endpoint;
    await this.exchange(0, async () => {
      await new Promise<void>((resolve) => this.socket.connect({ host, port }, resolve));
      this.socket.setNoDelay(true).setKeepAlive(true, KEEPALIVE_MS);
      this.client.setID(unit);
      await this.client.linkTCP(this.socket, { port });
    });
  }

  async readInputs(address: number, count: number): Promise<number[]> {
    checkRange(address, count, MAX_READ_REGISTERS);
    const { data, buffer } = await this.exchange(HEADER_BYTES + 2 + count * 2, () =>
      this.client.readInputRegisters(address, count),
    );
    if (buffer.length !== count * 2) throw this.end(new Error('The reply has the wrong byte count'));
    return data;
  }

  async writeHoldings(address: number, values: number[]): Promise<void> {
    checkRange(address, values.length, MAX_WRITE_REGISTERS);
    if (!values.every(isWord)) throw new RangeError(`Not all 16-bit values: ${values.join(', ')}`);
    const echo = await this.exchange(HEADER_BYTES + 5, () => this.client.writeRegisters(address, values));
    if (echo.address !== address || echo.length !== values.length) {
      throw this.end(new Error('The reply echoes another write'));
    }
  }

  /** Bits come as 0 and 1. An exception is a whole reply, so it is thrown and the connection goes on. */
  async read(table: TableName, address: number, count: number): Promise<number[]> {
    checkRange(address, count, mostInARead(table));
    const bytes = holdsBits(table) ? Math.ceil(count / 8) : count * 2;
    const request = (): Promise<{ data: (number | boolean)[]; buffer: Buffer }> =>
      this.client[READS[table]](address, count);
    const { data, buffer } = await this.exchange(HEADER_BYTES + 2 + bytes, request, true);
    if (buffer.length !== bytes) throw this.end(new Error('The reply has the wrong byte count'));
    return data.slice(0, count).map(Number);
  }

  /** One coil or register. It too outlasts an exception. */
  async write(table: 'coil' | 'holding', address: number, value: number): Promise<void> {
    checkRange(address, 1, 1);
    if (!isWord(value)) throw new RangeError(`Not a 16-bit value: ${value}`);
    const request = (): Promise<{ address: number; state?: boolean; value?: number }> =>
      table === 'coil'
        ? this.client.writeCoil(address, value !== 0)
        : this.client.writeRegister(address, value);
    const echo = await this.exchange(HEADER_BYTES + 5, request, true);
    if (echo.address !== address || Number(echo.state ?? echo.value) !== value) {
      throw this.end(new Error('The reply echoes another write'));
    }
  }

  /** Throws what ended the connection, if anything has. */
  checkAlive(): void {
    if (this.fault) throw this.fault;
  }

  close(): void {
    this.end(new Error('The connection was closed'));
  }

  /** False stops the reading. */
  private receive(chunk: Buffer): boolean {
    // The library would keep stray bytes, and read the next reply from the middle.
    if (!this.inFlight || chunk.length > this.inFlight.bytesDue) {
      this.end(new Error('The controller sent bytes that were not asked for'));
      return false;
    }
    this.inFlight.bytesDue -= chunk.length;
    this.socket.emit('data', chunk);
    return true;
  }

  private end(fault: Error): Error {
    if (this.fault) return this.fault;
    this.fault = fault;
    clearTimeout(this.deadline);
    // A reset, where a plain close would leave the kernel to deliver an unsent control later.
    if (this.socket.readyState === 'open') this.socket.resetAndDestroy();
    else this.socket.destroy();
    this.inFlight?.reject(fault);
    this.onEnd?.();
    return fault;
  }

  private exchange<T>(bytesDue: number, request: () => Promise<T>, outlastsException = false): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      this.checkAlive();
      if (this.inFlight) throw new Error('A request is already in flight');
      const startedMs = performance.now();
      this.deadline = this.deadline?.refresh() ?? setTimeout(() => this.expire(), this.timeoutMs);
      const answered = (reply: T) => {
        this.inFlight = undefined;
        if (bytesDue > 0) {
          this.forgetReply();
          this.meter?.answered(performance.now() - startedMs);
        }
        resolve(reply);
      };
      this.inFlight = { bytesDue, reject };
      request().then(answered, (error: unknown) => {
        this.inFlight = undefined;
        const code = error instanceof Object && 'modbusCode' in error ? error.modbusCode : undefined;
        reject(
          outlastsException && typeof code === 'number'
            ? new ModbusException(code)
            : this.end(asError(error)),
        );
      });
    });
  }

  /** The library would hold on to the last 256 replies, which is up to a megabyte for each controller. */
  private forgetReply(): void {
    const { _transactions, _port } = this.client as unknown as Internals;
    _transactions[_port._transactionIdRead] = undefined;
  }

  private expire(): void {
    const { inFlight } = this;
    if (!inFlight) return;
    // If it is we who were held up, the reply is waiting in the socket: read it before judging.
    setImmediate(
      () => this.inFlight === inFlight && this.end(new Error(`No reply within ${this.timeoutMs} ms`)),
    );
  }
}

const isWord = (value: number) => Number.isInteger(value) && value >= 0 && value <= 0xffff;

function checkRange(address: number, count: number, most: number): void {
  if (!isWord(address) || !isWord(count) || count < 1 || count > most || address + count > 0x10000) {
    throw new RangeError(`Modbus cannot carry ${count} registers at ${address}`);
  }
}

/** Some of the library's errors are not `Error`s. */
function asError(thrown: unknown): Error {
  if (thrown instanceof Error) return thrown;
  const message = typeof thrown === 'object' && thrown && 'message' in thrown ? thrown.message : thrown;
  return new Error(String(message));
}
