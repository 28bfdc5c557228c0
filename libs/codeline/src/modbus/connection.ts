// `modbus-serial` over a socket of our own. A connection carries one request at a time and ends at its
// first fault, so a late reply has nothing to be mistaken for. The library's `isOpen`, timeout, `close`
// and `destroy` are never used: they are wrong about a dead socket, or never return from one.
import ModbusRTU from 'modbus-serial';
import { Socket } from 'node:net';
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

export class Connection {
  private readonly socket = new Socket();
  private readonly client = new ModbusRTU();
  private fault: Error | undefined;
  private inFlight: { bytesDue: number; reject(fault: Error): void } | undefined;

  /** `onEnd` is called once, however it ends. */
  constructor(
    private readonly endpoint: Endpoint,
    private readonly timeoutMs: number,
    private readonly onEnd?: () => void,
    private readonly meter?: { answered(ms: number): void },
  ) {
    this.socket.on('error', (error) => this.end(error));
    this.socket.on('end', () => this.end(new Error('The controller closed the connection')));
    this.socket.on('data', (chunk) => {
      // The library would keep stray bytes, and read the next reply from the middle.
      if (this.inFlight && chunk.length <= this.inFlight.bytesDue) this.inFlight.bytesDue -= chunk.length;
      else this.end(new Error('The controller sent bytes that were not asked for'));
    });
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

  private end(fault: Error): Error {
    if (this.fault) return this.fault;
    this.fault = fault;
    // A reset, where a plain close would leave the kernel to deliver an unsent control later.
    if (this.socket.readyState === 'open') this.socket.resetAndDestroy();
    else this.socket.destroy();
    this.inFlight?.reject(fault);
    this.onEnd?.();
    return fault;
  }

  private async exchange<T>(
    bytesDue: number,
    request: () => Promise<T>,
    outlastsException = false,
  ): Promise<T> {
    this.checkAlive();
    if (this.inFlight) throw new Error('A request is already in flight');
    let settled = false;
    const startedMs = performance.now();
    const deadline = setTimeout(() => {
      // If it is we who were held up, the reply is waiting in the socket: read it before judging.
      setImmediate(() => settled || this.end(new Error(`No reply within ${this.timeoutMs} ms`)));
    }, this.timeoutMs);
    try {
      const reply = await new Promise<T>((resolve, reject) => {
        this.inFlight = { bytesDue, reject };
        request().then(resolve, reject);
      });
      if (bytesDue > 0) this.meter?.answered(performance.now() - startedMs);
      return reply;
    } catch (error) {
      const code = error instanceof Object && 'modbusCode' in error ? error.modbusCode : undefined;
      if (outlastsException && typeof code === 'number') throw new ModbusException(code);
      throw this.end(asError(error));
    } finally {
      settled = true;
      clearTimeout(deadline);
      this.inFlight = undefined;
    }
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
