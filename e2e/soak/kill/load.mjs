// The clients of one office: dispatchers' scripts that never pause, and a console that forgets nothing.
/* global fetch, AbortSignal, setTimeout */
import { io } from 'socket.io-client';

const TIMEOUT_MS = 30_000;

/** Each sender works its own objects, so that the field's indications keep changing. */
const DUTIES = [
  ...['YARD', 'FLO2', 'ROB'].map((target) => [
    { type: 'block', target, reason: 'soak' },
    { type: 'unblock', target },
  ]),
  [
    { type: 'route', entrance: 'CPDEL.8N-2', exit: 'SINGLE' },
    { type: 'cancel', entrance: 'CPDEL.8N-2' },
  ],
  ['reverse', 'normal'].map((position) => ({ type: 'throw', target: 'CP242.1SW', position })),
  // The office refuses this by itself, so it fills the journal as fast as that can be written.
  [{ type: 'unfleet', entrance: 'CP211.4N' }],
];

export async function post(url, path, body, token = '') {
  const response = await fetch(`${url}/api/v1/${path}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', authorization: `Bearer ${token}` },
    body: JSON.stringify(body),
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  const text = await response.text();
  if (!response.ok) throw new Error(`POST ${path} answered ${response.status}: ${text}`);
  return JSON.parse(text);
}

/** Resolves once the field is heard. `end` waits for the office's death, and gives all that it said. */
export async function startLoad(url, token, round, afterSeq, onEvents) {
  const [answered, shown] = [[], []];
  const socket = io(url, {
    auth: { token, after: afterSeq },
    transports: ['websocket'],
    reconnection: false,
  });
  const hungUp = new Promise((resolve) => socket.on('disconnect', resolve));
  await new Promise((resolve, reject) => {
    let zoneSeq = 0;
    socket.on('connect_error', reject);
    setTimeout(() => reject(new Error('The office did not hear the field.')), TIMEOUT_MS).unref();
    socket.on('events', (events) => {
      shown.push(...events);
      for (const { type, kind, stale, seq } of events)
        if (type === 'state' && kind === 'zone') zoneSeq = stale ? 0 : seq;
      if (zoneSeq > 0) resolve();
      onEvents(events);
    });
  });

  let killed = false;
  const faults = [];
  const send = async (duty, sender) => {
    for (let count = 0; !killed; count++) {
      const request = { id: `${round}-${sender}-${count}`, ...duty[count % duty.length] };
      try {
        answered.push({ request, answer: await post(url, 'commands', request, token) });
      } catch (error) {
        if (!killed) faults.push(`${request.id} failed before the kill: ${error.message}`);
        return;
      }
    }
  };
  const senders = DUTIES.map(send);
  return {
    async end(kill) {
      killed = true;
      await kill();
      await Promise.all([...senders, hungUp]);
      return { answered, shown, faults };
    },
  };
}
