import { Controller, Get, Header, ServiceUnavailableException } from '@nestjs/common';
import { prometheusContentType } from 'prom-client';
import * as z from 'zod';
import { Route } from '../http/route';
import { Center } from '../overview/center';
import { Metrics } from './metrics';

const Health = z.object({ status: z.literal('ok') });
type Health = z.infer<typeof Health>;

/** For supervisors of processes and for scrapers. Neither route names an object or a user. */
@Controller()
export class StatusController {
  constructor(
    private readonly center: Center,
    private readonly metrics: Metrics,
  ) {}

  // A silent field is not the office's ill health: restarting the office would mend nothing.
  @Get('healthz')
  @Route('public', 'Whether the office can work', { answer: Health, errors: { 503: 'A journal is down' } })
  health(): Health {
    const down = this.center.territories.filter(({ recorder }) => recorder.down);
    const ids = down.map(({ options }) => options.territory.id).join(', ');
    if (down.length > 0) throw new ServiceUnavailableException(`The journal cannot be written: ${ids}.`);
    return { status: 'ok' };
  }

  @Get('metrics')
  @Header('Content-Type', prometheusContentType)
  @Route('public', 'Metrics for Prometheus', { answer: z.string(), contentType: 'text/plain' })
  scrape(): Promise<string> {
    return this.metrics.scrape();
  }
}
