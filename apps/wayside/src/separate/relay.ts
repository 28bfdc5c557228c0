// Carries Modbus requests from the process that has a shared port to the process of another unit on it.
import type { Relay } from '@highball/codeline';
import type { Channel } from './channel';
import type { Line, LineEvents } from './exchange';
import { RelayedRequest, RelayedResponse } from './messages';

/** Beyond this, requests go unanswered, as they do while the unit is dark. */
const MAX_UNANSWERED = 256;

/** Every request gets a response, in order, for as long as the connection lasts. */
export function relayOver(dial: (events: Omit<LineEvents, 'onNotice'>) => Line): Relay {
  let waiting: Parameters<Relay>[1][] = [];
  const line = dial({
    onOpen: (channel) =>
      channel.receive(RelayedResponse, ({ pdu }) => {
        const reply = waiting.shift();
        if (pdu) reply?.(Buffer.from(pdu, 'hex'));
      }),
    onClose: () => (waiting = []),
  });
  return (request, reply) => {
    if (!line.checkAlive() || waiting.length >= MAX_UNANSWERED) return;
    waiting.push(reply);
    line.send({ pdu: request.toString('hex') });
  };
}

export function answerRelayed(channel: Channel, answer: (request: Buffer) => Buffer | undefined): void {
  channel.receive(RelayedRequest, ({ pdu }) =>
    channel.send({ pdu: answer(Buffer.from(pdu, 'hex'))?.toString('hex') }),
  );
}
