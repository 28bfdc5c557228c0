import { subscribe } from 'node:diagnostics_channel';
import { readdirSync } from 'node:fs';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { Counter, Gauge, Histogram, Registry } from 'prom-client';

/** Coarse, because each sample wakes an idle office. */
const LAG_RESOLUTION_MS = 20;
const LAG_WINDOW_MS = 60_000;

/** What is measured of the whole process, whichever territory it happens in. */
class Measures {
  readonly registry = new Registry();
  private readonly registers = [this.registry];
  readonly responses = new Counter({
    name: 'highball_http_responses_total',
    help: 'HTTP answers, by status',
    labelNames: ['status'],
    registers: this.registers,
  });
  readonly connections = new Gauge({
    name: 'highball_http_connections',
    help: 'Open connections to the HTTP port',
    registers: this.registers,
  });
  readonly droppedConsoles = new Counter({
    name: 'highball_sockets_dropped_total',
    help: 'Clients that were cut off for falling behind',
    registers: this.registers,
  });
  private readonly events = new Counter({
    name: 'highball_events_total',
    help: 'Events that this office has committed',
    registers: this.registers,
  });
  private readonly commitSeconds = new Histogram({
    name: 'highball_commit_seconds',
    help: 'Time that a commit to a journal takes',
    buckets: [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 2.5],
    registers: this.registers,
  });
  certificateExpiresMs = (): number | undefined => undefined;
  private lag: ReturnType<typeof monitorEventLoopDelay> | undefined;
  private lagSinceMs = 0;
  private lastWindowMaxNs = 0;

  constructor() {
    const polls = new Histogram({
      name: 'highball_poll_seconds',
      help: 'Time that a controller takes to answer a request on the code line',
      buckets: [0.001, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1],
      registers: this.registers,
    });
    subscribe('highball:code-line:round-trip', (ms) => polls.observe(Number(ms) / 1000));
    const cpu: Counter = new Counter({
      name: 'process_cpu_seconds_total',
      help: 'User and system CPU time',
      registers: this.registers,
      collect() {
        const { user, system } = process.cpuUsage();
        cpu.reset();
        cpu.inc((user + system) / 1e6);
      },
    });
    this.gauge('process_resident_memory_bytes', 'Resident memory', () => process.memoryUsage.rss());
    this.gauge('nodejs_heap_size_used_bytes', 'Heap in use', () => process.memoryUsage().heapUsed);
    this.gauge('process_start_time_seconds', 'When the process started', () => performance.timeOrigin / 1000);
    this.gauge('process_open_fds', 'Open files and sockets', () =>
      process.platform === 'linux' ? readdirSync('/proc/self/fd').length : undefined,
    );
    this.gauge('nodejs_eventloop_lag_max_seconds', 'The longest recent stall', () => this.longestLagS());
    this.gauge('highball_certificate_expiry_seconds', 'When the TLS certificate runs out', () => {
      const expiresMs = this.certificateExpiresMs();
      return expiresMs === undefined ? undefined : expiresMs / 1000;
    });
  }

  commit(seconds: number, events: number): void {
    this.commitSeconds.observe(seconds);
    this.events.inc(events);
  }

  /** Watched from the first scrape on. A stall shows for at least a minute, so that every scraper sees it. */
  private longestLagS(): number {
    this.lag ??= monitorEventLoopDelay({ resolution: LAG_RESOLUTION_MS });
    this.lag.enable();
    if (performance.now() - this.lagSinceMs > LAG_WINDOW_MS) {
      [this.lastWindowMaxNs, this.lagSinceMs] = [this.lag.max, performance.now()];
      this.lag.reset();
    }
    return Math.max(0, Math.max(this.lastWindowMaxNs, this.lag.max) / 1e9 - LAG_RESOLUTION_MS / 1000);
  }

  /** What cannot be read is left out, since a zero would be taken for a reading. */
  private gauge(name: string, help: string, read: () => number | undefined): void {
    const gauge: Gauge = new Gauge({
      name,
      help,
      registers: this.registers,
      collect() {
        const value = read();
        if (value === undefined) gauge.remove();
        else gauge.set(value);
      },
    });
  }
}

export const measures = new Measures();
