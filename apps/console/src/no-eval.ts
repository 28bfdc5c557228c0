import { config } from 'zod';

// Each schema would try `eval` as it is defined, and the content policy forbids that.
config({ jitless: true });
