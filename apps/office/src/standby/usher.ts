import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { json } from 'node:stream/consumers';
import type { Credentials } from '../access/credentials';
import { hasExpired } from '../commands/as-of';
import { isForeign } from '../http/client';
import { API } from '../http/route';
import { isLobbyRoute } from './lobby.module';
import { MISDIRECTED, PEER_PATH, RELAYED_HEADER, type PeerCalls } from './peer-calls';
import type { Peers } from './peers';
import type { Post } from './post';
import type { Stalls } from './stalls';
import type { Term } from './term';
import { HELD_UP, NO_ACTIVE_OFFICE, NO_ANSWER, turnAway } from './turn-away';

const NOT_A_PEER = { statusCode: 403, message: 'Only the offices on this database may call this.' };
const FOREIGN = {
  statusCode: 403,
  message: 'A page from another origin cannot use the cookie. Send a bearer token.',
};

/** Shows each request for a territory to the lobby, or to the active office, be that this one or another. */
export class Usher {
  readonly server = createServer((request, response) => this.show(request, response));

  constructor(
    private readonly lobby: Server,
    private readonly credentials: Credentials,
    private readonly post: Post,
    private readonly peers: Peers,
    private readonly stalls: Stalls,
  ) {
    this.server.on('upgrade', (request, socket, head) => lobby.emit('upgrade', request, socket, head));
  }

  private show(request: IncomingMessage, response: ServerResponse): void {
    const { method = 'GET', url = '/' } = request;
    const [path = ''] = url.split('?');
    const isApi = /^\/api\//i.test(path) && !path.startsWith(`/${API}/socket.io/`);
    const writes = !['GET', 'HEAD'].includes(method);
    if (path.startsWith(PEER_PATH)) this.answerPeer(path.slice(PEER_PATH.length), request, response);
    else if (isApi && writes && this.stalls.thawing && !path.startsWith(`/${API}/session`))
      turnAway(response, HELD_UP);
    else if (isApi && !isLobbyRoute(method, path)) this.passOn(request, response, writes);
    else this.lobby.emit('request', request, response);
  }

  private passOn(request: IncomingMessage, response: ServerResponse, writes: boolean): void {
    const { term, remote } = this.post;
    const stamp = request.headers[RELAYED_HEADER];
    if (typeof stamp === 'string' && hasExpired(stamp)) turnAway(response, HELD_UP);
    else if (term) term.serve(request, response);
    else if (!remote || stamp !== undefined) turnAway(response, NO_ACTIVE_OFFICE);
    else if (writes && isForeign(request) && this.credentials.read(request.headers).byCookie)
      turnAway(response, FOREIGN);
    else remote.relay(request, response, this.credentials.vouch(request.headers));
  }

  private answerPeer(call: string, request: IncomingMessage, response: ServerResponse): void {
    const term = this.post.acting;
    const reply = (body: object) =>
      response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(body));
    if (!this.peers.isPeer(request)) turnAway(response, NOT_A_PEER);
    else if (call === 'identify') reply({ processId: this.peers.processId });
    else if (!term) turnAway(response, { ...NO_ACTIVE_OFFICE, statusCode: MISDIRECTED });
    else
      void json(request)
        .then((asks) => answer(term, call, asks))
        .then(reply, () => turnAway(response, NO_ANSWER));
  }
}

async function answer(term: Term, call: string, asks: unknown): Promise<object> {
  switch (call) {
    case 'pulse':
      return term.pulse(asks as PeerCalls['pulse']['asks']);
    case 'deed':
      await term.deed(asks as PeerCalls['deed']['asks']);
      return { seq: term.present.picture.seq };
    case 'command':
      return {
        answer: await term.command(asks as PeerCalls['command']['asks']),
        seq: term.present.picture.seq,
      };
    default:
      throw new Error(`There is no call ${call}`);
  }
}
